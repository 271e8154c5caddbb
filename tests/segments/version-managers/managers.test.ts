import { describe, expect, test } from "bun:test";
import { ALL_ORDER } from "../../../segments/all-order.ts";
import { Sandbox } from "../../support/sandbox.ts";
import { Workshop } from "../toolchains/support.ts";

const FAMILY = [
  ["goenv", "go", "go"],
  ["jenv", "java", "java"],
  ["luaenv", "lua", "lua"],
  ["nodenv", "node", "node"],
  ["phpenv", "php", "php"],
  ["plenv", "perl", "perl"],
  ["pyenv", "python", "py"],
  ["rbenv", "ruby", "rb"],
  ["scalaenv", "scala", "scala"],
];

const withManager = (name: string, config = "") =>
  new Workshop(config).script(`~/bin/${name}`, "").files({ [`~/.${name}/version`]: "1.0\n" });

describe("the rbenv family", () => {
  test.each(FAMILY)(
    "%s shows what differs from the global choice, and runs nothing",
    async (name, language, symbol) => {
      const box = withManager(name);
      const shown = (env = {}) => box.render(`$${name}`, { env });
      expect(await shown()).toBe("");
      box.files({ [`.${language}-version`]: `${language}-2.0\r\n` }).cd("below");
      expect(await shown()).toBe(`${symbol} 2.0 `);
      expect(await shown({ [`${name.toUpperCase()}_VERSION`]: "3.0" })).toBe(`${symbol} 3.0 `);
      expect(await shown({ [`${name.toUpperCase()}_VERSION`]: "1.0" })).toBe("");
      expect([box.runs, ALL_ORDER.includes(name)]).toEqual([[], false]);
    },
  );

  test.each([
    ["always_show = true", "", "rb 1.0 "],
    ['always_show = true\nsources = ["shell", "local"]', "", ""],
    ['sources = "shell"', "2.0", ""],
    ["", "system", "rb system "],
    ["show_system = false", "system", ""],
    ['format = "$source"', "2.0", "local"],
  ])("with %j and a pin of %j", async (options, pin, expected) => {
    expect(await withManager("rbenv", `[rbenv]\n${options}`).files({ ".ruby-version": pin }).render("$rbenv")).toBe(
      expected,
    );
  });

  test("a pin shows nothing without the manager", async () => {
    const box = new Workshop().files({ ".ruby-version": "2.0" });
    expect(await box.render("$rbenv")).toBe("");
    expect(await box.files({ "~/.rbenv/shims/": "" }).render("$rbenv")).toBe("");
    expect(await box.onPath("~/.rbenv/shims").render("$rbenv")).toBe("rb 2.0 ");
  });

  test("pyenv takes several versions, and names the one behind a virtual environment", async () => {
    const box = withManager("pyenv").files({
      ".python-version": "3.12.1\n# old\n3.11.0\n",
      "~/.pyenv/versions/3.12.1/envs/web/": "",
    });
    expect(await box.render("$pyenv")).toBe("py 3.12.1:3.11.0 ");
    box.link("~/.pyenv/versions/web", "~/.pyenv/versions/3.12.1/envs/web");
    expect(await box.render("$pyenv", { env: { PYENV_VERSION: "web" } })).toBe("py web 3.12.1 ");
    expect(await box.render("$pyenv", { env: { PYENV_VERSION: "3.12.1/envs/web" } })).toBe("py 3.12.1/envs/web ");
  });

  test.skipIf(!Bun.which("rbenv"))("agrees with the real rbenv", async () => {
    const box = new Sandbox('rbenv = { format = "$version", always_show = true }');
    box.files({ "~/.rbenv/versions/3.1.0/": "", "~/.rbenv/versions/3.2.0/": "", "~/other/.ruby-version": "3.1.0" });
    const steps = [
      ["true", {}, "system"],
      ["rbenv global 3.1.0", {}, "3.1.0"],
      ["rbenv local 3.2.0", {}, "3.2.0"],
      ["echo 'ruby-3.2.0 more' >.ruby-version", {}, "3.2.0"],
      ["true", { RBENV_DIR: box.path("~/other") }, "3.1.0"],
      ["true", { RBENV_VERSION: "system" }, "system"],
    ] as const;
    for (const [command, env, expected] of steps) {
      box.sh(command);
      const real = box.run(["rbenv", "version-name"], { env }).stdout.trim();
      expect([await box.render("$rbenv", { env }), real]).toEqual([expected, expected]);
    }
  });
});

describe("asdf", () => {
  const project = (config = "") =>
    new Workshop(config).files({
      "~/.asdf/plugins/ruby/": "",
      "~/.asdf/plugins/nodejs/": "",
      "~/.asdf/plugins/dotnet-core/": "",
      "~/.asdf/installs/ruby/3.2.0/": "",
      "~/.tool-versions": "nodejs 20.0.0\nruby 3.1.0\n",
      ".tool-versions": "ruby 9.9.9 3.2.0 # the first that is installed\nnodejs 20.0.0\nunknown 1\n",
    });

  test("shows each plugin that differs", async () => {
    const box = project();
    expect(await box.render("$asdf")).toBe("ruby 3.2.0 ");
    expect(await box.render("$asdf", { env: { ASDF_DOTNET_CORE_VERSION: "8" } })).toBe("dotnet-core 8 ruby 3.2.0 ");
    expect(await box.cd("~/elsewhere").render("$asdf")).toBe("");
  });

  test("a tool has options of its own", async () => {
    const box = project('[asdf.tools]\nnodejs = { always_show = true, symbol = "N ", style = "green" }');
    expect(await box.render("$asdf", { shell: "ansi" })).toBe("\x1b[32mN 20.0.0\x1b[0m \x1b[36mruby 3.2.0\x1b[0m ");
  });

  test("reads a language's own file only when .asdfrc allows", async () => {
    const box = project().cd("below").files({ ".nvmrc": "22.1.0" });
    expect(await box.render("$asdf")).toBe("ruby 3.2.0 ");
    expect(await box.files({ "~/.asdfrc": "legacy_version_file = yes" }).render("$asdf")).toBe(
      "nodejs 22.1.0 ruby 3.2.0 ",
    );
  });
});

describe("nvm", () => {
  const using = (version: string, aliases: Record<string, string>, config = "") => {
    const box = new Workshop(config).script("~/bin/node", "");
    for (const each of ["v18.9.0", "v18.10.0", "v20.1.0"]) box.script(`~/.nvm/versions/node/${each}/bin/node`, "");
    for (const [name, target] of Object.entries(aliases)) box.files({ [`~/.nvm/alias/${name}`]: `${target}\n` });
    box.env.NVM_DIR = box.path("~/.nvm");
    return box.onPath(`~/.nvm/versions/node/${version}/bin`).render("$nvm");
  };

  test.each([
    ["v18.10.0", { default: "18" }, ""],
    ["v18.9.0", { default: "18" }, "node 18.9.0 "],
    ["v20.1.0", { default: "node" }, ""],
    ["v18.9.0", { default: "lts/*", "lts/*": "lts/hydrogen", "lts/hydrogen": "v18.9.0" }, ""],
    ["v20.1.0", { default: "a", a: "default" }, "node 20.1.0 "],
    ["v20.1.0", {}, "node 20.1.0 "],
    ["none", { default: "18" }, "node system "],
    ["none", { default: "system" }, ""],
  ])("%s with the aliases %j", async (version, aliases, expected) => {
    expect(await using(version, aliases)).toBe(expected);
  });

  test("always_show", async () => {
    expect(await using("v20.1.0", { default: "20" }, "nvm.always_show = true")).toBe("node 20.1.0 ");
  });
});

test.each([
  ["$rvm", { GEM_HOME: "/home/a/.rvm/gems/ruby-3.3.0@web" }, "rb 3.3.0 "],
  ["$rvm", { GEM_HOME: "/home/a/gems" }, ""],
  ["$chruby", { RUBY_ENGINE: "jruby", RUBY_VERSION: "3.1.4" }, "jruby 3.1.4 "],
  ["$nodeenv", { NODE_VIRTUAL_ENV: "/work/tools" }, "node tools "],
  ["$virtualenv", { VIRTUAL_ENV: "/work/shop/.venv" }, "py shop "],
  ["$virtualenv", { VIRTUAL_ENV: "/envs/web" }, "py web "],
  ["$rvm$chruby$nodeenv$virtualenv$perlbrew$nvm$asdf$fvm$haskell_stack$laravel", {}, ""],
])("%s with %j", async (format, env, expected) => {
  expect(await new Workshop().render(format, { env })).toBe(expected);
});

test("nodeenv asks for the version only when its format shows it", async () => {
  const box = new Workshop('nodeenv.format = "$version $name"').answers("node --version", "v20.1.0");
  expect(await box.render("$nodeenv", { env: { NODE_VIRTUAL_ENV: "/work/tools" } })).toBe("v20.1.0 tools");
});

test("perlbrew shows in a Perl project", async () => {
  const box = new Workshop().files({ "~/stray.pl": "" });
  const shown = () => box.render("$perlbrew", { env: { PERLBREW_PERL: "perl-5.38.0" } });
  expect(await shown()).toBe("");
  box.files({ cpanfile: "" }).cd("lib");
  expect(await shown()).toBe("perl 5.38.0 ");
  box.cd("~/elsewhere").config("perlbrew.project_only = false");
  expect(await shown()).toBe("perl 5.38.0 ");
});

test.each([
  ["true", "web", "py web "],
  ["false", "3.12.1", ""],
  ["false", "1.0", "py web "],
  ['"if-different"', "web", ""],
  ['"if-different"', "3.12.1", "py web "],
])("virtualenv with show_with_pyenv = %s, where pyenv has %s", async (setting, version, expected) => {
  const box = withManager("pyenv", `virtualenv.show_with_pyenv = ${setting}`);
  expect(await box.render("$virtualenv", { env: { VIRTUAL_ENV: "/envs/web", PYENV_VERSION: version } })).toBe(expected);
});

test("fvm follows the project's link, or else its .fvmrc", async () => {
  const box = new Workshop().files({ ".fvmrc": '{"flutter": "stable"}', "~/fvm/versions/3.19.0/": "" });
  expect(await box.render("$fvm")).toBe("flutter stable ");
  expect(await box.link(".fvm/flutter_sdk", "~/fvm/versions/3.19.0").cd("lib").render("$fvm")).toBe("flutter 3.19.0 ");
});

test.each([
  ["resolver: lts-22.1", "stack lts-22.1 "],
  ["snapshot: lts-22.1\ncompiler: ghc-9.8.1", "stack ghc-9.8.1 "],
  ["resolver:\n  url: https://example.com/snapshots/master/lts/22/7.yaml", "stack lts-22.7 "],
  ["snapshot: https://example.com/master/nightly/2024/1/5.yaml", "stack nightly-2024-1-5 "],
])("haskell_stack reads %j, and never runs stack", async (yaml, expected) => {
  const box = new Workshop()
    .script("~/bin/stack", "")
    .files({ "stack.yaml": yaml, "~/.stack/global-project/stack.yaml": "resolver: lts-1.0" });
  expect([
    await box.cd("src").render("$haskell_stack"),
    await box.cd("~/x").render("$haskell_stack"),
    box.runs,
  ]).toEqual([expected, "", []]);
});

test("laravel reads the installed framework, and never runs artisan", async () => {
  const source = "vendor/laravel/framework/src/Illuminate/Foundation/Application.php";
  const box = new Workshop().script("artisan", "").files({ [source]: "class A {\n    const VERSION = '11.9.2';\n}" });
  expect([await box.cd("app").render("$laravel"), box.runs]).toEqual(["laravel 11.9.2 ", []]);
});
