import { afterEach, describe, expect, mock, spyOn, test } from "bun:test";
import { existsSync } from "node:fs";
import { Sandbox, until } from "../../support/sandbox.ts";

afterEach(() => mock.restore());

test.each([
  ["", "zsh", "zsh "],
  ["", "bash", "bsh "],
  ["", "fish", "fsh "],
  ['unknown_indicator = "?"', "plain", "? "],
  ['format = "$fish_indicator"', "zsh", "fsh"],
] as const)("shell with %j in %s", async (options, shell, expected) => {
  const box = new Sandbox(`[shell]\ndisabled = false\nstyle = ""\n${options}`);
  expect(await box.render("$shell", { shell })).toBe(expected);
});

describe("sudo", () => {
  test.each([
    ["", '[ "$*" = -Nnv ]', "as 🧙 "],
    ["", "exit 1", ""],
    ["use_legacy_check = true", '[ "$*" = -nv ]', "as 🧙 "],
  ])("%j when sudo does %j", async (options, script, expected) => {
    expect(await new Sandbox(`[sudo]\ndisabled = false\n${options}`).tool("sudo", script).render("$sudo")).toBe(
      expected,
    );
  });

  test.skipIf(process.platform !== "linux")("is asked from the shell's own session (Linux only)", async () => {
    const session = (pid: string | number) => `$(cut -d " " -f 6 /proc/${pid}/stat)`;
    const box = new Sandbox("sudo.disabled = false").tool("sudo", `[ ${session("$$")} = ${session(process.pid)} ]`);
    expect(await box.render("$sudo")).toBe("as 🧙 ");
  });

  test.skipIf(process.platform !== "linux")("is ended at its timeout (Linux only)", async () => {
    const box = new Sandbox("sudo = { disabled = false, timeout = 1500 }");
    expect(await box.tool("sudo", 'echo $$ >"$HOME/pid"; exec sleep 60').render("$sudo")).toBe("");
    const pid = box.sh("cat ~/pid").trim();
    await until(() => !existsSync(`/proc/${pid}`));
  });
});

test.each([
  [1000, undefined, ""],
  [1000, "me", "sudo by me"],
  [0, undefined, "root"],
  [0, "me", "root by me"],
])("root_indicator as %d with SUDO_USER=%s", async (uid, SUDO_USER, expected) => {
  spyOn(process, "geteuid").mockReturnValue(uid);
  const box = new Sandbox('root_indicator.format = "$symbol( by $sudo_user)"');
  expect(await box.render("$root_indicator", { env: { SUDO_USER } })).toBe(expected);
});

test("history", async () => {
  expect(await new Sandbox().render("$history", { historyNumber: 42 })).toBe("!42 ");
  expect(await new Sandbox().render("$history")).toBe("");
});

test("files", async () => {
  const box = new Sandbox();
  expect(await box.render("$files")).toBe("0 ");
  expect(await box.files({ a: "", "b/c": "" }).render("$files")).toBe("2 ");
  expect(await box.files({ ".d": "" }).render("$files")).toBe("2 (1) ");
  expect(await box.render("$files", { directory: box.path("gone") })).toBe("");
});

describe("slots", () => {
  test("one prompt has one spin", async () => {
    const box = new Sandbox();
    const spin = await box.render("$slots", { now: 5 });
    expect(spin).toMatch(/^[🍒🍋🍇🔔💎]{3}( jackpot!)? $/u);
    expect(await box.render("$slots", { now: 5 })).toBe(spin);
  });

  test("every outcome comes up, and only three of a kind wins", async () => {
    const box = new Sandbox('slots = { symbols = ["a", "b"], win_symbol = "!", format = "$reels$win" }');
    const seen = new Set<string>();
    for (let now = 0; now < 100; now++) seen.add(await box.render("$slots", { now }));
    expect([...seen].sort()).toEqual(["aaa!", "aab", "aba", "abb", "baa", "bab", "bba", "bbb!"]);
  });

  test("no symbols, no game", async () => {
    expect(await new Sandbox("slots.symbols = []").render("$slots")).toBe("");
  });
});
