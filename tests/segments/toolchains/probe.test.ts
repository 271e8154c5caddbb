import { describe, expect, test } from "bun:test";
import { readdirSync, readFileSync, statSync } from "node:fs";
import fc from "fast-check";
import { isPlainName } from "../../../segments/toolchains/probe/pins.ts";
import { compareVersions, formatVersion } from "../../../segments/toolchains/version.ts";
import { isWithin, resolve } from "../../../src/system/files/paths.ts";
import { until } from "../../support/sandbox.ts";
import { versionOnly, Workshop } from "./support.ts";

describe("the cache", () => {
  test("is shared by separate runs of the executable, until the tool is upgraded in place", () => {
    const box = versionOnly("zig", "timeout = 30000").prints("~/bin/zig", "0.12.0");
    const print = () => box.prompt(["module", "zig", "--wait", "--shell", "plain"]).stdout;
    expect([print(), print()]).toEqual(["v0.12.0", "v0.12.0"]);
    expect(box.runs.length).toBe(1);
    box.prints("~/bin/zig", "0.13.0");
    expect(print()).toBe("v0.13.0");
  });

  test("holds neither the environment nor the rest of the output", async () => {
    const box = versionOnly("zig").script("~/bin/zig", 'echo "0.13.0 $API_HOME"');
    expect(await box.render("$zig", { env: { API_HOME: "hunter2" } })).toBe("v0.13.0");
    const folder = box.path("~/.cache/prompt");
    const stored = readdirSync(folder).map((name) => name + readFileSync(`${folder}/${name}`, "utf8"));
    expect(stored.join()).toContain("0.13.0");
    expect(stored.join()).not.toContain("hunter2");
  });

  test("is not needed", async () => {
    const box = versionOnly("zig").prints("~/bin/zig", "0.13.0");
    expect(await box.render("$zig", { env: { XDG_CACHE_HOME: "/dev/null" } })).toBe("v0.13.0");
  });
});

describe("a script of no known manager", () => {
  test("gets the project's pin, and is asked again when the pin or a variable changes", async () => {
    const box = versionOnly("nodejs").script("~/bin/node", 'read pin <.nvmrc; echo "v${MY_NODE_VERSION:-$pin}"');
    expect(await box.files({ "~/.nvmrc": "18.1.0" }).render("$nodejs")).toBe("v18.1.0");
    expect(await box.files({ ".nvmrc": "20.1.0" }).render("$nodejs")).toBe("v20.1.0");
    expect(await box.render("$nodejs", { env: { MY_NODE_VERSION: "21.0.0" } })).toBe("v21.0.0");
    expect(await box.render("$nodejs")).toBe("v20.1.0");
    expect(box.runs.length).toBe(3);
  });

  test("is asked again when the program behind it, or its default, changes", async () => {
    const box = versionOnly("zig").script("~/bin/zig", 'read v <"$HOME/.zigs/default"; exec "$HOME/opt/zig" "$v"');
    box.script("~/opt/zig", 'echo "0.$1.0"').files({ "~/.zigs/default": "12\n" });
    expect(await box.render("$zig")).toBe("v0.12.0");
    expect(await box.files({ "~/.zigs/default": "13\n" }).render("$zig")).toBe("v0.13.0");
    expect(await box.script("~/opt/zig", 'echo "0.$1.1"').render("$zig")).toBe("v0.13.1");
  });

  test("never sees a pin that is a path", async () => {
    const box = versionOnly("nodejs").script("~/bin/node", 'read tool pin <.tool-versions; echo "v1.0-$tool"');
    expect(await box.files({ ".tool-versions": "nodejs path:/evil\nzig 0.13.0" }).render("$nodejs")).toBe("v1.0-zig");
    expect(await box.files({ ".node-version": "/evil" }).render("$nodejs")).toBe("/evil");
    expect(box.runs.length).toBe(1);
  });
});

describe("safety", () => {
  test("a tool runs outside the project, with installing and preloading off", async () => {
    const box = versionOnly("nodejs");
    box.script("~/bin/node", 'echo "v1.0:$(pwd):${NODE_OPTIONS-unset}:$COREPACK_ENABLE_NETWORK:$RUSTUP_AUTO_INSTALL"');
    expect(await box.render("$nodejs", { env: { NODE_OPTIONS: "-r ./evil.js" } })).toBe("v1.0:/:unset:0:0");
  });

  test("no row runs anything of a project that has a stand-in for every tool", async () => {
    const box = new Workshop('lua.lua_binary = "./lua"\nc.commands = [["bin/cc"]]');
    for (const name of ["gradlew", "mvnw", "lua", "bin/cc", "node", "python", "xmake", "java"])
      box.prints(name, "6.6.6");
    box.files({ "a.lua": "", "a.c": "", "a.js": "", "a.py": "", "xmake.lua": "", "pom.xml": "", "a.gradle": "" });
    const shown = await box.render("$all", { env: { PATH: `.::bin:${box.bin}`, JAVA_HOME: "." } });
    expect(shown).toContain("via C via 🅶 via ☕ via 🌙 via 🅼 via \ue718 via 🐍 via △ ");
    expect(box.runs).toEqual([]);
  });

  test("a FIFO counts as no pin, and a huge pin costs only the version", async () => {
    const box = new Workshop().prints("~/bin/node", "v20.0.0").files({ "a.js": "" });
    box.run(["sh", "-c", "mkfifo .nvmrc .tool-versions"], { env: { PATH: "/usr/bin:/bin" } });
    expect(statSync(box.path(".nvmrc")).isFIFO()).toBe(true);
    expect(await box.render("$nodejs")).toBe("via \ue718 v20.0.0 ");
    expect(await box.files({ ".node-version": "1".repeat(100_000) }).render("$nodejs")).toBe("via \ue718 ");
  });

  test("with no tool at all, the pin shows", async () => {
    const box = new Workshop().files({ ".nvmrc": "lts/iron", "a.rs": "", "rust-toolchain": "beta" });
    expect(await box.render("$nodejs$rust")).toBe("via \ue718 lts/iron via 🦀 beta ");
  });
});

describe("a tool in trouble", () => {
  const WAITS_FOR_GATE = 'while [ ! -e "$HOME/gate" ]; do /bin/sleep 0.02; done; echo 0.13.0';

  test("that outlasts command_timeout gets longer the next time", async () => {
    const box = new Workshop("command_timeout = 30").files({ "a.zig": "" }).script("~/bin/zig", WAITS_FOR_GATE);
    expect(await box.render("$zig")).toBe("via ↯ ");
    const before = box.runs.length;
    const started = performance.now();
    const second = box.render("$zig");
    await until(() => box.runs.length > before && performance.now() - started > 100);
    box.files({ "~/gate": "" });
    expect(await second).toBe("via ↯ v0.13.0 ");
  });

  test("that hangs twice is left alone, until the config changes", async () => {
    const box = new Workshop("zig.timeout = 50").files({ "a.zig": "" }).script("~/bin/zig", WAITS_FOR_GATE);
    expect([await box.render("$zig"), await box.render("$zig")]).toEqual(["via ↯ ", "via ↯ "]);
    expect(await box.files({ "~/gate": "" }).render("$zig")).toBe("via ↯ ");
    expect(await box.config("zig.timeout = 30000").render("$zig")).toBe("via ↯ v0.13.0 ");
  });

  test.each(["exit 1", "echo no version here", "exec /usr/bin/yes"])(
    "that does `%s` is not run at every prompt",
    async (body) => {
      const box = new Workshop().files({ "a.zig": "" }).script("~/bin/zig", body);
      expect([await box.render("$zig"), await box.render("$zig")]).toEqual(["via ↯ ", "via ↯ "]);
      expect(box.runs.length).toBe(1);
      expect(await box.prints("~/bin/zig", "0.13.0").render("$zig")).toBe("via ↯ v0.13.0 ");
    },
  );
});

describe("properties", () => {
  const numbers = fc.tuple(fc.nat(30), fc.nat(30), fc.nat(30));

  test("a plain name stays directly inside its folder", () => {
    const names = fc.string({ unit: fc.constantFrom("a", "1", ".", "..", "/", "-", "~", "\n", ":") });
    fc.assert(
      fc.property(names, (name) => {
        const path = resolve("/versions", name);
        return (
          !isPlainName(name) || (path === `/versions/${name}` && isWithin(path, "/versions") && !name.includes("/"))
        );
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  test("a version's parts and text come through version_format unchanged", () => {
    fc.assert(
      fc.property(numbers, fc.string(), (parts, suffix) => {
        const raw = `${parts.join(".")}-${suffix}`;
        expect(formatVersion(raw, "$major.$minor.$patch $raw")).toBe(`${parts.join(".")} ${raw}`);
      }),
      { seed: 2 },
    );
  });

  test("versions are ordered as semver orders them", () => {
    const version = fc.tuple(numbers, fc.constantFrom("", "-rc")).map(([parts, tag]) => parts.join(".") + tag);
    fc.assert(
      fc.property(version, version, (a, b) => Math.sign(compareVersions(a, b)) === Bun.semver.order(a, b)),
      { seed: 3 },
    );
  });
});
