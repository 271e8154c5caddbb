import { expect, test } from "bun:test";
import { EXECUTABLE } from "../../scripts/build.ts";
import { Sandbox } from "../support/sandbox.ts";

const input = JSON.stringify({ model: { id: "m", display_name: "Large" }, context_window: { used_percentage: 40 } });
const CONFIG = "format = 'main'\nright_format = 'right'\nprofiles.short = 'short'\n";
const PLAIN = ["--shell", "plain"];

test("--profile prints a format by name, after the blank line", () => {
  const printed = new Sandbox(CONFIG).prompt(["print", "--profile", "short", ...PLAIN]);
  expect(printed).toEqual({ code: 0, stdout: "\nshort", stderr: "" });
});

test.each([
  ["shrot", 'did you mean "short"?'],
  ["constructor", "choose from claude-code, short"],
])("the unknown profile %s is named, and the main prompt stands", (name, hint) => {
  const printed = new Sandbox(CONFIG).prompt(["print", "--profile", name, ...PLAIN]);
  expect(printed).toEqual({ code: 0, stdout: "\nmain", stderr: `prompt: unknown profile "${name}"; ${hint}\n` });
});

test("the built-in profile survives a profiles table, until it is replaced", () => {
  const box = new Sandbox(CONFIG);
  expect(box.prompt(["print", "--profile", "claude-code", ...PLAIN], { input }).stdout).toBe("\n🤖 Large ██░░░ 40% ");
  expect(box.prompt(["statusline", "claude-code"], { input }).stdout).toBe(
    "\x1b[1;34m🤖 Large\x1b[0m \x1b[1;32m██░░░ 40%\x1b[0m ",
  );
  expect(box.prompt(["statusline", "claude", "--profile", "short"], { input }).stdout).toBe("short");
  box.config("profiles.claude-code = 'mine $claude_model'");
  expect(box.prompt(["statusline", "claude", ...PLAIN], { input }).stdout).toBe("mine 🤖 Large ");
  expect(box.prompt(["statusline", "other"]).code).toBe(2);
});

test("standard input is left alone unless a segment reads it", () => {
  const box = new Sandbox(CONFIG);
  expect(box.sh(`echo kept | { '${EXECUTABLE}' print --format '$all' >/dev/null; cat; }`)).toBe("kept\n");
});

test.each([
  ["nothing", [], "", ">"],
  ["half a document", [], input.slice(0, 20), ">"],
  ["a whole document", ["--wait"], input, "🤖 Large >"],
])("a pipe that stays open after %s does not hang the prompt", async (_, flags, sent, expected) => {
  const box = new Sandbox("command_timeout = 3_600_000");
  const command = [EXECUTABLE, "print", "--format", "$claude_model>", ...PLAIN, ...flags];
  const child = Bun.spawn(command, { cwd: box.directory, env: box.env, stdin: "pipe" });
  child.stdin.write(sent);
  await child.stdin.flush();
  expect(await child.stdout.text()).toBe(expected);
  await child.stdin.end();
});

test("a terminal is never read", async () => {
  const box = new Sandbox("command_timeout = 3_600_000");
  await using terminal = new Bun.Terminal({});
  terminal.write(`${input}\n`);
  const script = `"$0" print --format '$claude_model>' --shell plain --wait >out; head -n 1 >>out`;
  await Bun.spawn(["sh", "-c", script, EXECUTABLE], { cwd: box.directory, env: box.env, terminal }).exited;
  expect(box.sh("cat out")).toBe(`>${input}\n`);
});

test("input past the limit is refused by name", () => {
  const box = new Sandbox("").files({ large: " ".repeat(2 ** 20) + input });
  expect(box.sh(`'${EXECUTABLE}' print --format '$claude_model>' --shell plain <large 2>&1`)).toBe(
    "prompt: standard input is over the limit of 1 MiB\n>",
  );
});
