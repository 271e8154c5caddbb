import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();

test("configure previews, writes after a backup, and the running shell takes it up", async () => {
  const box = new Sandbox('extends = "default"\n');
  const terminal = Terminal.zsh(box, undefined, { rows: 100, columns: 120 });
  await terminal.shows("❯");
  terminal.enter("prompt configure");
  const steps = [
    ["as drawn", "2"],
    [/powerline\n.*\ue0b0/, "1"],
    [/One line\n.*project ❯/, "2"],
    ["❯ make", "2"],
    ["Write it?", ""],
  ] as const;
  for (const [sign, answer] of steps) {
    await terminal.shows(sign);
    terminal.enter(answer);
  }
  await terminal.shows(/Wrote .*project ❯/s);
  expect(readFileSync(`${box.configFile}.backup`, "utf8")).toBe('extends = "default"\n');
  expect(readFileSync(box.configFile, "utf8")).toContain("transient_format");
});

test.each(["3\n", "2\n2\n", "2\n3\n", "2\n4\n"])("configure gives sound configs of either height after %j", (start) => {
  for (const [answer, lines] of [
    [1, 2],
    [2, 1],
  ]) {
    const box = new Sandbox();
    box.prompt(["configure"], { input: `${start}${answer}\n1\n1\n` });
    expect(box.prompt(["config", "check"]).stdout).toContain(`No problems in ${box.configFile}`);
    expect(box.prompt(["print", "--wait", "--shell", "plain"]).stdout.trim().split("\n")).toHaveLength(lines);
  }
});

test("configure asks again after a wrong answer, and writes nothing when left", () => {
  const box = new Sandbox();
  expect(box.prompt(["configure"], { input: "9\n1\n" })).toMatchObject({
    code: 1,
    stderr: "prompt: nothing was written\n",
  });
  expect(existsSync(box.configFile)).toBe(false);
});

test("doctor finds a set-up shell and its resident, and sees that an inner shell is not set up", async () => {
  const terminal = Terminal.zsh(new Sandbox(), undefined, { rows: 60, columns: 200 });
  await terminal.shows("❯");
  terminal.enter("prompt doctor; echo ended $?");
  const screen = await terminal.shows("ended 0");
  expect(screen).toMatch(/ok +shell: .*line 1.*ok +resident: process \d+/s);
  terminal.enter("bash --norc");
  await terminal.shows("bash-");
  terminal.enter("prompt doctor");
  await terminal.shows(/\.bashrc does not load it\n +To fix: run "prompt setup"/);
});

test("doctor names each fault with its fix", () => {
  const rc = 'promptinit\neval "$(prompt init zsh)"\neval "$(starship init zsh)"\n';
  const box = new Sandbox("formta = ''").files({ "~/.zshrc": rc });
  const { code, stdout } = box.prompt(["doctor"], { env: { SHELL: "/bin/zsh", LANG: "C" } });
  expect(code).toBe(1);
  for (const text of [
    '"command prompt" on line 2',
    "line 3 loads Starship",
    "config.toml:1",
    "C is not UTF-8",
    "exec zsh",
  ]) {
    expect(stdout).toContain(text);
  }
});
