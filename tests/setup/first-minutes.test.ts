import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();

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

test("configure takes answers by name, so that no means no", () => {
  const box = new Sandbox();
  expect(box.prompt(["configure"], { input: "1\npure\none\nall\nn\n\n" }).code).toBe(1);
  expect(existsSync(box.configFile)).toBe(false);
  box.prompt(["configure"], { input: "1\npure\none\nall\nY\n" });
  expect(readFileSync(box.configFile, "utf8")).toContain('extends = "pure"');
});

test("a frame on one line keeps its right edge, and is not offered a choice that it cannot keep", () => {
  const box = new Sandbox();
  const { stdout } = box.prompt(["configure"], { input: "1\nframe\none\nyes\n" });
  expect(stdout).toMatch(/One line\n.*~\/project ❯ +took 3s\n/);
  expect(stdout).not.toContain("What should stay");
});

test("configure says when Starship's file would no longer be read", () => {
  const box = new Sandbox().files({ "~/.config/starship.toml": "" });
  const { stdout } = box.prompt(["configure"], { input: "1\n1\n1\n1\nno\n" });
  expect(stdout).toContain("starship.toml would stay as it is, but no longer be read");
});

test.each(["--help", "print --help", "preset", "doctor"])("prompt %s breaks no word at 40 columns", async (words) => {
  const box = new Sandbox();
  box.env.SHELL = "/bin/ksh";
  const script = `prompt ${words}; echo ended; exec cat`;
  const terminal = new Terminal(box, ["sh", "-c", script], { columns: 40, rows: 200 });
  const prose = (text: string) => text.split("Examples:")[0].match(/\S+/g);
  const screen = await terminal.shows(/^ended$/m);
  expect(prose(screen)).toEqual(prose(box.run(["sh", "-c", script]).stdout));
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
    ".zshrc loads Starship",
    "config.toml:1",
    "C is not UTF-8",
    "exec zsh",
  ]) {
    expect(stdout).toContain(text);
  }
});
