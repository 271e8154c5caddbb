import { describe, expect, test } from "bun:test";
import { Workshop } from "./support.ts";

const only = (name: string, format: string, options = "") =>
  new Workshop(`[${name}]\nformat = '${format}'\n${options}`);

describe("python", () => {
  test.each([
    ["", "", "via 🐍 (.venv) "],
    ["", "home = /usr/bin\nprompt = 'web app'\n", "via 🐍 (web app) "],
    ["", "prompt = (api) \n", "via 🐍 (api) "],
    ['python.generic_venv_names = [".venv"]', "", "via 🐍 (shop) "],
    ["python.detect_env_vars = []", "", ""],
  ])("a virtual environment with %j and %j", async (config, settings, expected) => {
    const box = new Workshop(config).files({ "~/shop/.venv/pyvenv.cfg": settings });
    expect(await box.render("$python", { env: { VIRTUAL_ENV: box.path("~/shop/.venv") } })).toBe(expected);
  });

  test("a virtual environment shows it in $all, outside any project", async () => {
    const box = new Workshop();
    expect(await box.render("$all")).not.toContain("🐍");
    expect(await box.render("$all", { env: { VIRTUAL_ENV: "/srv/env" } })).toContain("via 🐍 (env) ");
  });

  test("passes over an interpreter that fails, and reads Python 2's error output", async () => {
    const box = only("python", "$version").files({ "a.py": "" }).script("~/bin/python", "exit 1");
    expect(await box.answers("python2 --version", "Python 2.7.18", ">&2").render("$python")).toBe("v2.7.18");
  });

  test("python_binary takes a command", async () => {
    const box = only("python", "$version", 'python_binary = [["uv", "run", "python"]]').files({ "a.py": "" });
    expect(await box.answers("uv run python --version", "Python 3.12.3").render("$python")).toBe("v3.12.3");
  });

  test("a python_binary inside the project is read, not run", async () => {
    const box = only("python", "$version", 'python_binary = ["./venv/bin/python", "python3"]');
    box
      .prints("venv/bin/python", "Python 0.1")
      .files({ "a.py": "", "venv/pyvenv.cfg": "version_info = 3.11.9.final.0" });
    expect(await box.render("$python")).toBe("v3.11.9");
    expect(box.runs).toEqual([]);
  });

  test("pyenv_version_name", async () => {
    const box = new Workshop("python.pyenv_version_name = true").files({ ".python-version": "tools\n" });
    box.script("~/bin/pyenv", 'read name <.python-version; echo "$name"');
    expect(await box.render("$python")).toBe("via 🐍 pyenv tools ");
    expect(await box.render("$python", { env: { PYENV_VERSION: "other" } })).toBe("via 🐍 pyenv other ");
  });
});

describe("nodejs", () => {
  test.each([
    ['{"engines": {"node": ">=18 <21 || 22"}}', "\x1b[1;32mv20.1.0\x1b[0m"],
    ['{"engines": {"node": "^22"}}', "\x1b[1;31mv20.1.0^22\x1b[0m"],
    ['{"engines": {"node": "latest"}}', "\x1b[1;32mv20.1.0\x1b[0m"],
    ["{ broken", "\x1b[1;32mv20.1.0\x1b[0m"],
  ])("with %s", async (manifest, expected) => {
    const box = only("nodejs", "[$version$engines_version]($style)").answers("node --version", "v20.1.0");
    expect(await box.files({ "package.json": manifest }).render("$nodejs", { shell: "ansi" })).toBe(expected);
  });

  test("leaves a Bun project to bun", async () => {
    expect(await new Workshop().files({ "package.json": "{}", "bun.lock": "" }).render("$nodejs$bun")).toBe("via 🥟 ");
  });
});

describe("golang", () => {
  const DOWNLOADED = { "~/go/pkg/mod/golang.org/toolchain@v0.0.1-go1.23.0.linux-amd64/": "" };
  test.each([
    ["go 1.21", {}, {}, "v1.22.4"],
    ["go 1.23", {}, {}, "v1.22.4 needs 1.23"],
    ["go 1.23", DOWNLOADED, {}, "v1.23.0"],
    ["go 1.22\ntoolchain go1.23.0", {}, {}, "go1.23.0"],
    ["go 1.22\ntoolchain go1.23.0", DOWNLOADED, {}, "v1.23.0"],
    ["go 1.22\ntoolchain go1.23.0", DOWNLOADED, { GOTOOLCHAIN: "local" }, "v1.22.4"],
    [
      "go 1.22\ntoolchain go1.23.0",
      { "~/.config/go/env": "GOTOOLCHAIN=local\n" },
      { GOENV: "../.config/go/env" },
      "v1.22.4",
    ],
    ["go 1.21\ntoolchain go1.21.3", {}, {}, "v1.22.4"],
    ["go 1.21", DOWNLOADED, { GOTOOLCHAIN: "go1.23.0" }, "v1.23.0"],
  ])("%j, %j, %j", async (directives, files, env, expected) => {
    const box = only("golang", "$version( needs $mod_version)").files({
      "go.mod": `module m\n\n${directives}\n`,
      ...files,
    });
    box.script("~/bin/go", '[ "$GOTOOLCHAIN" = local ] && echo go version go1.22.4 linux/amd64');
    expect(await box.render("$golang", { env })).toBe(expected);
  });
});

test("rust without rustup gives its host as the toolchain", async () => {
  const box = only("rust", "$numver $toolchain").files({ "a.rs": "" });
  box.prints("~/bin/rustc", "rustc 1.84.0-beta.2 (abc 2024-12-01)\nhost: riscv64gc-unknown-linux-gnu");
  expect(await box.render("$rust")).toBe("v1.84.0 riscv64gc-unknown-linux-gnu");
});

describe("dotnet", () => {
  const PROJECT =
    "<Project><!-- <TargetFramework>old</TargetFramework> --><TargetFrameworks>net8.0;net9.0</TargetFrameworks>";

  test("reads global.json from above, and the target frameworks", async () => {
    const box = new Workshop().files({ "global.json": '{"sdk": {"version": "8.0.100"}}', "app/a.fsproj": PROJECT });
    expect(await box.cd("app").render("$dotnet")).toBe("via .NET v8.0.100 🎯 net8.0;net9.0 ");
  });

  test("without the heuristic, dotnet sees the pin but not the project's SDK paths", async () => {
    const box = only("dotnet", "$version", "heuristic = false");
    box.files({ "global.json": '{"sdk": {"version": "8.0.100", "rollForward": "feature", "paths": ["/x"]}}' });
    box.script(
      "~/bin/dotnet",
      "read pin <global.json; case $pin in *paths*) exit 1;; *8.0.100*feature*) echo 8.0.404;; esac",
    );
    expect(await box.render("$dotnet")).toBe("v8.0.404");
    expect(await box.files({ "global.json": '{"sdk": {"version": "9.0.1"}}' }).render("$dotnet")).toBe("9.0.1");
  });
});

describe("ocaml", () => {
  const withOpam = () =>
    new Workshop().files({ dune: "" }).answers("ocaml -vnum", "5.1.1").answers("opam switch show --safe", "default");

  test("a global switch", async () => {
    expect(await withOpam().render("$ocaml")).toBe("via 🐫 v5.1.1 (default) ");
  });

  test("a local switch on PATH is read, not run", async () => {
    const box = withOpam().prints("_opam/bin/ocaml", "0.1").onPath("_opam/bin");
    box.files({ "_opam/lib/ocaml/VERSION": "4.14.2\n\n# notes\n" });
    expect(await box.render("$ocaml")).toBe("via 🐫 v4.14.2 (*project) ");
    expect(box.runs).toEqual([]);
  });

  test("esy's lock file is read, and esy is not run", async () => {
    const box = new Workshop()
      .prints("~/bin/esy", "0.1")
      .files({ "esy.lock/index.json": '{"ocaml@4.8.1000@d41d8cd9": {}}' });
    expect(await box.render("$ocaml")).toBe("via 🐫 v4.08.1 ");
    expect(box.runs).toEqual([]);
  });
});

test.each([
  [
    "haskell",
    "$version $snapshot $ghc_version",
    "",
    { "stack.yaml": "resolver: lts-22.7" },
    "ghc --numeric-version",
    "9.6.4",
    "lts-22.7 lts-22.7 9.6.4",
  ],
  ["haskell", "$version", "", { "stack.yaml": "snapshot: nightly-2024-01-02" }, "", "", "nightly-2024-01-02"],
  ["haskell", "$version", "", { "stack.yaml": "resolver: ./mine.yaml" }, "", "", "<custom snapshot>"],
  ["haxe", "$version", "", { ".haxerc": '{"version": "4.2.5"}' }, "haxe --version", "4.3.6", "v4.2.5"],
  ["haxe", "$version", "", { ".haxerc": '{"version": "./haxe"}' }, "haxe --version", "4.3.6", "v4.3.6"],
  [
    "kotlin",
    "$version",
    'kotlin_binary = "kotlinc"',
    { "a.kt": "" },
    "kotlinc -version",
    "info: kotlinc-jvm 1.9.24 (JRE 17.0.1)",
    "v1.9.24",
  ],
  [
    "lua",
    "$version",
    'lua_binary = "luajit"',
    { "lua/": "" },
    "luajit -v",
    "LuaJIT 2.1.0-beta3 -- Copyright",
    "v2.1.0-beta3",
  ],
  ["typst", "$typst_version", "", { "a.typ": "" }, "typst --version", "typst 0.12.0 (737895d7)", "0.12.0"],
  ["mojo", "$hash", "", { "a.mojo": "" }, "mojo --version", "mojo 24.6.0 (4487cd6e)", "(4487cd6e)"],
  [
    "odin",
    "$version",
    "show_commit = true",
    { "a.odin": "" },
    "odin version",
    "odin version dev-2025-01:2aae",
    "dev-2025-01:2aae",
  ],
  [
    "solidity",
    "$version",
    'compiler = ["solc", "solcjs"]',
    { "a.sol": "" },
    "solcjs --version",
    "0.8.26+commit.8a97",
    "v0.8.26",
  ],
  ["c", "$version", 'commands = [["zig", "cc", "-v"]]', { "a.c": "" }, "zig cc -v", "clang version 18.1.6", "v18.1.6"],
  [
    "zig",
    "$version",
    'version_format = "$major.$minor/$patch"',
    { "a.zig": "" },
    "zig version",
    "0.13.2-dev",
    "0.13/2",
  ],
  ["zig", "$symbol", 'symbol = "zig $version"', { "a.zig": "" }, "zig version", "0.13.2", "zig v0.13.2"],
])("%s shows %s with %j and %j", async (name, format, options, files, command, output, expected) => {
  const box = only(name, format, options).files(files);
  if (command) box.answers(command, output);
  expect(await box.render(`$${name}`)).toBe(expected);
});

test.each([
  ["gradle", "gradle/wrapper/gradle-wrapper.properties", "gradle-8.5-all.zip", "via 🅶 ", "via 🅶 v8.5 "],
  ["maven", ".mvn/wrapper/maven-wrapper.properties", "apache-maven-4.0.0-rc-2-bin.tar.gz", "", "via 🅼 v4.0.0-rc-2 "],
])("%s looks above only when recursive", async (name, path, archive, plain, recursive) => {
  const box = new Workshop().files({ [path]: `distributionUrl = https://example.com/${archive}\r\n` });
  box.cd("module").files({ "build.gradle": "" });
  expect(await box.render(`$${name}`)).toBe(plain);
  expect(await box.config(`${name}.recursive = true`).render("$all")).toContain(recursive);
});

test("the environment decides for daml, java and ruby", async () => {
  const box = new Workshop().files({ "daml.yaml": "sdk-version: 2.0.0", "A.java": "" });
  box.prints("~/jdk/bin/java", "JRE (21+35), built on").prints("~/bin/java", "JRE (11.0.2+9), built on");
  box.config('ruby.format = "$gemset"');
  const env = {
    DAML_SDK_VERSION: "2.9.1",
    JAVA_HOME: box.path("~/jdk"),
    RUBY_VERSION: "3",
    GEM_HOME: "/rvm/gems/ruby-3.3.0@shop",
  };
  expect(await box.render("$daml$java$ruby", { env })).toBe("via Λ v2.9.1 via ☕ v21 shop");
  expect(await box.render("$daml$java$ruby")).toBe("via Λ v2.0.0 via ☕ v11.0.2 ");
});

test("$all follows detection that the config has changed", async () => {
  const box = new Workshop('zig.detect_files = ["notes"]\nnim.detect_extensions = ["!md", "nim"]');
  const shown = await box.files({ notes: "", "a.nim": "", "a.md": "" }).render("$all");
  expect(shown).toContain("via ↯ ");
  expect(shown).not.toContain("👑");
});

test("a folder too large to list at once is still detected", async () => {
  const names = Array.from({ length: 700 }, (_, index) => [`${"n".repeat(230)}${index}`, ""]);
  const box = new Workshop().files({ ...Object.fromEntries(names), "a.zig": "" });
  expect(await box.render("$all")).toContain("via ↯ ");
});

test("nodejs gives way in an esy project, whose package.json is OCaml's", async () => {
  const box = new Workshop().prints("~/bin/node", "v20.1.0").files({ "package.json": "{}" });
  expect(await box.render("$nodejs")).toBe("via \ue718 v20.1.0 ");
  expect(await box.files({ "esy.lock/": "" }).render("$nodejs")).toBe("");
});

test("fennel takes the misspelt key that Starship once had", async () => {
  const box = new Workshop('[fennel]\ndisabled = false\ndetect_extentions = ["fen"]').files({ "a.fen": "" });
  expect(await box.render("$fennel")).toBe("via 🧅 ");
});

test("of several YAML documents, the first is read", async () => {
  const box = new Workshop().files({ "stack.yaml": "resolver: lts-22.1\n---\nresolver: lts-9.0\n" });
  expect(await box.render("$haskell")).toBe("via λ lts-22.1 ");
});
