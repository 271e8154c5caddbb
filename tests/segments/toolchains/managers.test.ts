import { describe, expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { versionOnly } from "./support.ts";

const MUST_NOT_RUN = "echo 0.0.0";

describe("pyenv", () => {
  function pyenv() {
    const box = versionOnly("python").script("~/.pyenv/shims/python", MUST_NOT_RUN).onPath("~/.pyenv/shims");
    for (const version of ["3.11.9", "3.12.2", "3.12.10"]) {
      box.prints(`~/.pyenv/versions/${version}/bin/python`, `Python ${version}`);
    }
    return box.prints("~/bin/python", "Python 3.9.2");
  }

  test("follows the global default, the nearest pin and the variable at once, asking each version once", async () => {
    const box = pyenv();
    expect(await box.render("$python")).toBe("v3.9.2");
    expect(await box.files({ "~/.pyenv/version": "3.11.9\n" }).render("$python")).toBe("v3.11.9");
    expect(await box.files({ "~/.python-version": "# newest\r\n3.12\r\n" }).render("$python")).toBe("v3.12.10");
    expect(await box.files({ ".python-version": "system" }).render("$python")).toBe("v3.9.2");
    expect(await box.render("$python", { env: { PYENV_VERSION: "3.8:3.11.9" } })).toBe("v3.11.9");
    expect(box.runs.filter((path) => path.includes(".pyenv"))).toEqual([
      "~/.pyenv/versions/3.11.9/bin/python",
      "~/.pyenv/versions/3.12.10/bin/python",
    ]);
  });

  test("sees an upgrade behind the unchanged shim", async () => {
    const box = pyenv().files({ ".python-version": "3.11.9" });
    expect(await box.render("$python")).toBe("v3.11.9");
    expect(await box.prints("~/.pyenv/versions/3.11.9/bin/python", "Python 3.11.9+").render("$python")).toBe(
      "v3.11.9+",
    );
  });

  test("takes a virtual environment's long name", async () => {
    const box = pyenv().prints("~/.pyenv/versions/3.11.9/envs/web/bin/python", "Python 3.11.9");
    expect(await box.files({ ".python-version": "3.11.9/envs/web" }).render("$python")).toBe("v3.11.9");
  });

  test.each(["3.11.9/../../../project/evil", "3.7.1", "../../project/evil"])(
    "shows %s as pinned, and runs nothing",
    async (pin) => {
      const box = pyenv().prints("evil/bin/python", "Python 6.6.6").files({ ".python-version": pin });
      expect(await box.render("$python")).toBe(pin);
      expect(box.runs).toEqual([]);
    },
  );
});

test("rbenv, wherever its root is, takes a pin with the language's name", async () => {
  const box = versionOnly("ruby").script("~/rubies/shims/ruby", 'exec "/opt/rbenv" exec ruby').onPath("~/rubies/shims");
  box.prints("~/rubies/versions/3.3.0/bin/ruby", "ruby 3.3.0 (2023-12-25)").files({ ".ruby-version": "ruby-3.3.0" });
  expect(await box.render("$ruby")).toBe("v3.3.0");
});

describe.each([
  ["asdf", "~/.asdf", "nodejs", "ASDF_NODEJS_VERSION"],
  ["mise", "~/.local/share/mise", "node", "MISE_NODE_VERSION"],
])("%s", (manager, root, tool, variable) => {
  function installed() {
    const box = versionOnly("nodejs").onPath(`${root}/shims`).prints("~/bin/node", "v16.0.0");
    if (manager === "asdf") box.script(`${root}/shims/node`, `# asdf-plugin: nodejs 20.1.0\n${MUST_NOT_RUN}`);
    else box.script("~/bin/mise", MUST_NOT_RUN).link(`${root}/shims/node`, "~/bin/mise");
    for (const version of ["20.1.0", "22.2.0"])
      box.prints(`${root}/installs/${tool}/${version}/bin/node`, `v${version}`);
    return box;
  }

  test("follows .tool-versions and the variable", async () => {
    const box = installed().files({ "~/.tool-versions": "nodejs 20.1.0\n", ".tool-versions": "python 3.12.0\n" });
    expect(await box.render("$nodejs")).toBe("v20.1.0");
    expect(await box.files({ ".tool-versions": "nodejs 19.0.0 22.2.0 # ours" }).render("$nodejs")).toBe("v22.2.0");
    expect(await box.render("$nodejs", { env: { [variable]: "20.1.0" } })).toBe("v20.1.0");
    expect(await box.render("$nodejs", { env: { [variable]: "system" } })).toBe("v16.0.0");
    expect(box.runs.filter((path) => path.includes("shims"))).toEqual([]);
  });

  test.each(["19.0.0", "path:./evil", "../../../project/evil"])("shows %s as pinned, and runs nothing", async (pin) => {
    const box = installed()
      .prints("evil/bin/node", "v6.6.6")
      .files({ ".tool-versions": `nodejs ${pin}` });
    expect(await box.render("$nodejs")).toBe(pin);
    expect(box.runs).toEqual([]);
  });

  test("reads .nvmrc only when set to", async () => {
    const box = installed().files({ "~/.tool-versions": "nodejs 20.1.0", ".nvmrc": "v22.2.0" });
    expect(await box.render("$nodejs")).toBe("v20.1.0");
    box.files({
      "~/.asdfrc": "legacy_version_file = yes",
      "~/.config/mise/config.toml": 'settings.idiomatic_version_file_enable_tools = ["node"]',
    });
    expect(await box.render("$nodejs")).toBe("v22.2.0");
  });

  if (manager !== "mise") return;
  test.each([
    [{}, "v20.1.0"],
    [{ "mise.toml": 'tools.node = "22"' }, "v22.2.0"],
    [{ ".config/mise.toml": 'tools.node = [{ version = "22.2" }, "20"]' }, "v22.2.0"],
    [{ "mise.toml": 'tools.node = "22"', "mise.local.toml": 'tools.node = "prefix:20"' }, "v20.1.0"],
    [{ "mise.toml": 'tools.node = "20"', ".mise.toml": 'tools.node = "22"' }, "v22.2.0"],
    [{ ".mise/conf.d/a.toml": 'tools.node = "20"', ".mise/conf.d/b.toml": 'tools.node = "22"' }, "v22.2.0"],
    [{ "~/.config/mise/config.toml": "", "~/.config/mise/conf.d/node.toml": 'tools.node = "22"' }, "v22.2.0"],
    [{ "mise.toml": 'settings.idiomatic_version_file_enable_tools = ["node"]', ".nvmrc": "22" }, "v22.2.0"],
    [{ "mise.toml": 'tools.node = { path = "evil" }' }, "path:evil"],
    [{ "mise.toml": 'tools.node = "{{exec(command=1)}}"' }, "{{exec(command=1)}}"],
  ])("reads %j", async (files, expected) => {
    const box = installed().files({ "~/.config/mise/config.toml": '[tools]\nnode = "20"', ...files });
    expect(await box.render("$nodejs")).toBe(expected);
  });
});

test("a path that an activated mise put on PATH is not run", async () => {
  const box = versionOnly("nodejs").prints("evil/bin/node", "v6.6.6").onPath("evil/bin");
  box.files({ ".tool-versions": "node path:./evil" });
  expect(await box.render("$nodejs", { env: { MISE_SHELL: "zsh" } })).toBe("path:./evil");
  expect(box.runs).toEqual([]);
});

test("`mise exec` gets the project's pins, though it runs elsewhere", async () => {
  const box = versionOnly("python", 'python_binary = [["mise", "exec", "--", "python"]]');
  box.script("~/bin/mise", 'echo "Python $MISE_PYTHON_VERSION"');
  for (const pin of ["3.11.1", "3.12.2"]) {
    expect(await box.files({ "mise.toml": `tools.python = "${pin}"` }).render("$python")).toBe(`v${pin}`);
  }
});

test("asdf passes the other pins on to the tools that a tool starts", async () => {
  const box = versionOnly("elixir")
    .script("~/.asdf/shims/elixir", "# asdf-plugin: elixir 1.17.0")
    .onPath("~/.asdf/shims");
  box.script("~/.asdf/installs/elixir/1.17.0/bin/elixir", 'echo "Erlang/OTP 1\nElixir 1.17.0-otp$ASDF_ERLANG_VERSION"');
  for (const otp of ["26", "27"]) {
    expect(await box.files({ ".tool-versions": `elixir 1.17.0\nerlang ${otp}` }).render("$elixir")).toBe(
      `v1.17.0-otp${otp}`,
    );
  }
});

describe("rustup", () => {
  function rustup() {
    const box = versionOnly("rust").config('rust = { format = "$version $toolchain", detect_files = "here" }');
    box
      .script("~/bin/rustup", MUST_NOT_RUN)
      .link("~/bin/rustc", "~/bin/rustup")
      .prints("evil/bin/rustc", "rustc 6.6.6");
    for (const [name, version] of Object.entries({
      stable: "1.83.0",
      "nightly-2024-05-01": "1.80.0-nightly",
      "1.70": "1.70.0",
    })) {
      box.prints(`~/.rustup/toolchains/${name}-arch-os/bin/rustc`, `rustc ${version} (abc)`);
    }
    return box.files({
      "~/.rustup/settings.toml": 'default_host_triple = "arch-os"\ndefault_toolchain = "stable-arch-os"\n',
    });
  }

  test.each([
    [{}, "v1.83.0 stable"],
    [{ "rust-toolchain": "1.70\n" }, "v1.70.0 1.70"],
    [{ "~/rust-toolchain.toml": '[toolchain]\nchannel = "nightly-2024-05-01"' }, "v1.80.0-nightly nightly-2024-05-01"],
    [{ "rust-toolchain.toml": '[toolchain]\ncomponents = ["clippy"]' }, "v1.83.0 stable"],
    [{ "rust-toolchain": '[toolchain]\nchannel = "nightly"' }, "nightly nightly"],
    [{ "rust-toolchain.toml": '[toolchain]\npath = "evil"' }, "./evil ./evil"],
    [{ "rust-toolchain": "../../project/evil" }, "../../project/evil ../../project/evil"],
  ])("%j", async (files, expected) => {
    const box = rustup().files(files);
    expect(await box.render("$rust")).toBe(expected);
    expect(box.runs.filter((path) => !path.startsWith("~/.rustup/"))).toEqual([]);
  });

  test("follows an update, an override and the variable", async () => {
    const box = rustup();
    expect(await box.render("$rust")).toBe("v1.83.0 stable");
    box.prints("~/.rustup/toolchains/stable-arch-os/bin/rustc", "rustc 1.84.0 (abc)");
    expect(await box.render("$rust")).toBe("v1.84.0 stable");
    box.files({ "~/.rustup/settings.toml": `[overrides]\n"${box.directory}" = "1.70"`, "rust-toolchain": "stable" });
    expect(await box.render("$rust")).toBe("v1.70.0 1.70");
    expect(await box.render("$rust", { env: { RUSTUP_TOOLCHAIN: "stable" } })).toBe("v1.84.0 stable");
  });
});

test("volta follows package.json, what it extends, and the default", async () => {
  const box = versionOnly("nodejs").script("~/.volta/bin/volta-shim", MUST_NOT_RUN).onPath("~/.volta/bin");
  box.link("~/.volta/bin/node", "~/.volta/bin/volta-shim");
  for (const version of ["18.1.0", "20.2.0"])
    box.prints(`~/.volta/tools/image/node/${version}/bin/node`, `v${version}`);
  box.files({ "~/.volta/tools/user/platform.json": '{"node": {"runtime": "18.1.0"}}' });
  expect(await box.render("$nodejs")).toBe("v18.1.0");
  box.files({
    "package.json": '{"volta": {"extends": "../base.json"}}',
    "~/base.json": '{"volta": {"node": "20.2.0"}}',
  });
  expect(await box.render("$nodejs")).toBe("v20.2.0");
  expect(await box.files({ "package.json": '{"volta": {"node": "21.0.0"}}' }).render("$nodejs")).toBe("21.0.0");
  expect(await box.files({ "package.json": '{"volta": {"extends": "package.json"}}' }).render("$nodejs")).toBe(
    "v18.1.0",
  );
  expect(box.runs.length).toBe(2);
});

test("juliaup's launcher is passed by", async () => {
  const box = versionOnly("julia")
    .script("~/bin/julialauncher", MUST_NOT_RUN)
    .link("~/bin/julia", "~/bin/julialauncher");
  box.prints("~/.julia/juliaup/julia-1.11/bin/julia", "julia version 1.11.2").files({
    "~/.julia/juliaup/juliaup.json": JSON.stringify({
      Default: "release",
      InstalledChannels: { release: { Version: "1.11.2+0" } },
      InstalledVersions: { "1.11.2+0": { Path: "./julia-1.11" } },
    }),
  });
  expect(await box.render("$julia")).toBe("v1.11.2");
  expect(await box.render("$julia", { env: { JULIAUP_CHANNEL: "lts" } })).toBe("lts");
  expect(box.runs.length).toBe(1);
});

test("Flutter's script, which would download Dart, is passed by", async () => {
  const box = versionOnly("dart").script("~/bin/dart", MUST_NOT_RUN).script("~/bin/flutter", MUST_NOT_RUN);
  expect(await box.render("$dart")).toBe("");
  expect(await box.prints("~/bin/cache/dart-sdk/bin/dart", "Dart SDK version: 3.6.0").render("$dart")).toBe("v3.6.0");
});

test("ccache stands for the compiler further on PATH", async () => {
  const box = versionOnly("c")
    .script("~/bin/ccache", MUST_NOT_RUN)
    .link("~/ccache/cc", "~/bin/ccache")
    .onPath("~/ccache");
  expect(await box.prints("~/bin/cc", "cc 13.1.0").render("$c")).toBe("v13.1.0");
});

test("a changed PATH, as after nvm or a venv, and a moved link, as after sdkman, show at once", async () => {
  const box = versionOnly("nodejs").prints("~/a/bin/node", "v18.0.0").prints("~/b/bin/node", "v20.0.0");
  expect(await box.onPath("~/a/bin").render("$nodejs")).toBe("v18.0.0");
  expect(await box.onPath("~/b/bin").render("$nodejs")).toBe("v20.0.0");
  expect(await box.link("~/current", "~/a").onPath("~/current/bin").render("$nodejs")).toBe("v18.0.0");
  rmSync(box.path("~/current"));
  expect(await box.link("~/current", "~/b").render("$nodejs")).toBe("v20.0.0");
});
