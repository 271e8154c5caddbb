// Languages, and the managers of their versions.
import { ROWS } from "../../segments/toolchains/rows.ts";
import type { Place, Places } from "./place.ts";

/** The project and the tool of a toolchain's first row, with more of the example's own. */
function project(name: string, { files, build }: Place = {}): Place {
  const [, file, command, output] = ROWS.find(([row]) => row === name);
  const [path, contents = ""] = [file].flat();
  return {
    files: { [path]: contents, ...files },
    build: (box) => {
      if (command) box.answers(command, output);
      build?.(box);
    },
  };
}

const wrapperAbove = (name: string, wrapper: string, archive: string, buildFile: string) =>
  project(name, {
    files: { [wrapper]: `distributionUrl=https\\://example.com/${archive}-bin.zip\n`, [`app/${buildFile}`]: "" },
    build: (box) => box.cd("app"),
  });

const pinned = (manager: string, language: string, version: string): Place => ({
  files: { [`.${language}-version`]: version, [`~/.${manager}/`]: "" },
  build: (box) => box.tool(manager, ""),
});

const globally = (manager: string, version: string): Place => ({
  files: { [`~/.${manager}/version`]: version },
  build: (box) => box.tool(manager, ""),
});

export const LANGUAGE_PLACES: Places = {
  ...Object.fromEntries(ROWS.map(([name]) => [name, project(name)])),
  package: { files: { "package.json": '{"version": "2.4.0", "private": true}' } },
  dotnet: project("dotnet", {
    files: {
      "a.csproj": "<Project><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup></Project>",
    },
  }),
  golang: project("golang", { files: { "go.mod": "module shop\n\ngo 1.23\n" } }),
  gradle: wrapperAbove("gradle", "gradle/wrapper/gradle-wrapper.properties", "gradle-8.9", "build.gradle"),
  haskell: project("haskell", { files: { "stack.yaml": "resolver: lts-22.1" } }),
  laravel: {
    files: {
      artisan: "",
      "vendor/laravel/framework/src/Illuminate/Foundation/Application.php": "const VERSION = '11.9.2';",
    },
  },
  lua: project("lua", { build: (box) => box.answers("luajit -v", "LuaJIT 2.1.0 -- Copyright") }),
  maven: wrapperAbove("maven", ".mvn/wrapper/maven-wrapper.properties", "apache-maven-3.9.8", "pom.xml"),
  nodejs: project("nodejs", { files: { "package.json": '{"engines": {"node": ">=24"}}' } }),
  python: project("python", { build: (box) => Object.assign(box.env, { VIRTUAL_ENV: box.path(".venv") }) }),

  asdf: {
    files: {
      "~/.asdf/plugins/ruby/": "",
      "~/.asdf/plugins/nodejs/": "",
      ".tool-versions": "nodejs 22.3.0\nruby 3.3.0",
    },
  },
  chruby: { env: { RUBY_ENGINE: "jruby", RUBY_VERSION: "3.1.4" } },
  fvm: { files: { ".fvmrc": '{"flutter": "stable"}' } },
  goenv: pinned("goenv", "go", "1.22.4"),
  haskell_stack: { files: { "stack.yaml": "resolver: lts-22.1" }, build: (box) => box.tool("stack", "") },
  jenv: globally("jenv", "21"),
  luaenv: pinned("luaenv", "lua", "5.4.7"),
  mise: { files: { "mise.toml": "" }, build: (box) => box.prints("~/bin/mise", "true") },
  nodenv: pinned("nodenv", "node", "22.3.0"),
  nvm: {
    files: { "~/.nvm/alias/default": "22" },
    build: (box) => {
      box.script("~/.nvm/versions/node/v22.3.0/bin/node", "").onPath("~/.nvm/versions/node/v22.3.0/bin");
      box.env.NVM_DIR = box.path("~/.nvm");
    },
  },
  perlbrew: { env: { PERLBREW_PERL: "perl-5.38.0" } },
  phpenv: pinned("phpenv", "php", "8.3.6"),
  plenv: globally("plenv", "5.38.2"),
  pyenv: pinned("pyenv", "python", "3.12.1"),
  rbenv: globally("rbenv", "3.3.0"),
  rvm: { env: { GEM_HOME: "/home/me/.rvm/gems/ruby-3.3.0@shop" } },
  scalaenv: pinned("scalaenv", "scala", "3.6.2"),
};
