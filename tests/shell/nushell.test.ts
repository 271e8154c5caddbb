import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import fc from "fast-check";
import { quoteForNu } from "../../src/shell/quote.ts";
import { withPrograms } from "../support/neighbours.ts";
import { isAlive } from "../support/processes.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { residentOf, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const CONFIG = "~/.config/nushell/config.nu";
const SCRIPT = "~/.local/share/nushell/vendor/autoload/prompt.nu";
const VI = '$env.config.edit_mode = "vi"';

/** A Nushell whose config has these lines, and then the one that `prompt setup` adds. */
function start(box: Sandbox, lines = "", size = {}) {
  Object.assign(box.env, { XDG_CONFIG_HOME: box.path("~/.config"), XDG_DATA_HOME: box.path("~/.local/share") });
  withPrograms(box, "nu").files({ [CONFIG]: `$env.config.show_banner = false\n${lines}\n` });
  expect(box.prompt(["setup", "nu"]).code).toBe(0);
  return new Terminal(box, ["nu"], size);
}

/** Nushell drops what is typed before its prompt is up. */
async function run(terminal: Terminal, line: string, after: RegExp) {
  terminal.enter(line);
  return terminal.shows(after);
}

test("shows both sides, the status, the duration and jobs, and an empty line clears the first two", async () => {
  const config = `right_format = "$shell"
    shell.disabled = false
    status = { disabled = false, format = "$status " }
    cmd_duration.min_time = 300
    jobs = { number_threshold = 1, format = "jobs $number " }`;
  const terminal = start(withPrompt("$directory\n$status$cmd_duration$jobs", config), "", { columns: 40 });
  await terminal.shows(/^~\/project\n> +nu$/);
  await run(terminal, "sh -c 'sleep 0.3; exit 3'", /\n3 took \S+ !> +nu$/);
  await run(terminal, "", /project\n> +nu$/);
  await run(terminal, "sh -c 'kill -9 $$'", /\n137 (took \S+ )?!> +nu$/);
  await run(terminal, "job spawn { sleep 1min }; cd /usr", /\/usr.*\njobs 1 > +nu$/);
});

test("a finished prompt collapses, and an unfinished line has the continuation prompt", async () => {
  const config = 'transient_format = "t: "\nright_format = "R"\ncontinuation_prompt = "more "';
  const terminal = start(withPrompt("top\n", config), VI);
  await terminal.shows(/^top\n> +R$/);
  await run(terminal, "(1 +", /\nmore/);
  await run(terminal, "2)", /^t: \(1 \+\n.*2\)\n3\ntop\n> +R$/);
});

test("a finished prompt keeps transient_right_format", async () => {
  const terminal = start(withPrompt("top\n", 'right_format = "R"\ntransient_right_format = "kept"'), VI);
  await terminal.shows(/^top\n> +R$/);
  await run(terminal, "1 + 2", /^> 1 \+ 2 +kept\n3\ntop\n> +R$/);
  const long = `'${"x".repeat(73)}' | ignore`;
  await run(terminal, long, /ignore\ntop\n> +R$/);
  expect(terminal.screen().match(/kept/g)).toHaveLength(1);
});

test("the time that a finished prompt keeps is that of the Enter", async () => {
  const clock = 'transient_right_format = "$time"\ntime = { disabled = false, format = "$time", time_format = "%s" }';
  const terminal = start(withPrompt("top\n", clock), VI);
  await terminal.shows(/^top\n>$/);
  const drawn = Math.floor(Date.now() / 1000);
  await until(() => Date.now() >= (drawn + 1) * 1000);
  await run(terminal, "1 + 2", /^> 1 \+ 2 +\d{10}\n3\ntop\n>$/);
  expect(Number(/\d{10}/.exec(terminal.screen()))).toBeGreaterThan(drawn);
});

test("the character follows the vi mode, in its own colour, and the rest stays while a menu is open", async () => {
  const box = new Sandbox('format = "$directory$character"\nadd_newline = false').files({ "file-a": "", "file-b": "" });
  const terminal = start(box, VI);
  await terminal.shows(/^~\/project ❯$/);
  terminal.press("Escape");
  await terminal.shows(/\x1b\[32m❮/, { colors: true });
  terminal.type("icat file-\t");
  expect(await terminal.shows("file-b")).toMatch(/^~\/project/);
});

test("names stay text", async () => {
  const name = '$(touch ran) (touch ran) {x} %n \\e[1m "q" \x1b[31m';
  const box = withPrompt("$directory$git_branch", 'git_branch.format = "$branch"').cd(name);
  box.sh("git init -qb '$\"(touch)\"'");
  const screen = await start(box, "", { columns: 120 }).shows(/>$/);
  expect(screen).toContain('$(touch ran) (touch ran) {x} %n \\e[1m "q" ^[[31m $"(touch)">');
  expect(existsSync(box.path("ran"))).toBe(false);
});

test("any text survives being quoted for Nushell", () => {
  const texts = fc.sample(fc.string({ unit: fc.constantFrom(..."a\"'\\#$(){}`\n\té ") }), 200);
  const { stdout } = withPrograms(new Sandbox(), "nu").run([
    "nu",
    "-n",
    "-c",
    `[${texts.map(quoteForNu).join(" ")}] | to json`,
  ]);
  expect(JSON.parse(stdout)).toEqual(texts);
});

test("a resident that is stuck costs one plain prompt, and none outlives the shell", async () => {
  const terminal = start(withPrompt("whole"));
  await terminal.shows(/^whole>$/);
  const stuck = await residentOf(terminal);
  process.kill(stuck, "SIGSTOP");
  await run(terminal, "clear", /^\/.*\/project >$/);
  await run(terminal, "clear", /^whole>$/);
  const next = await residentOf(terminal, stuck);
  terminal.enter("exit");
  await until(() => !isAlive(next));
});

test("sees what a later hook sets, keeps the user's hooks, and can be loaded twice", async () => {
  const box = withPrompt("${env_var.PLACE}", 'env_var.PLACE.format = "$env_value"');
  const terminal = start(box, '$env.config.hooks.pre_execution = [{|| print "mine" }]');
  await terminal.shows(/^>$/);
  await run(terminal, "$env.config.hooks.pre_prompt ++= [{|| $env.PLACE = $env.PWD | path basename }]", /mine\n\w*>$/);
  await run(terminal, "cd /usr", /\nusr>$/);
  await run(terminal, `source ${SCRIPT}`, /prompt.nu\nmine\nusr>$/);
  await run(terminal, "$env.config.hooks.pre_prompt | length", /\nmine\n2\nusr>$/);
});

test("toggle, explain, doctor, magic enter and the blank line work", async () => {
  const config =
    'add_newline = true\nmagic_enter = { disabled = false, format = "magic $status" }\nstatus = { disabled = false, format = "status $status" }';
  const terminal = start(withPrompt("$directory$status", config), "", { rows: 60 });
  await terminal.shows(/^~\/project >$/);
  await run(terminal, "prompt toggle directory", /\n\n>$/);
  await run(terminal, "sh -c 'exit 3'", /status 3!>$/);
  await run(terminal, "", /magic status 3\n\n>$/);
  await run(terminal, "sh -c 'exit 4'", /status 4!>$/);
  await run(terminal, "prompt explain --json | save ~/explained", /explained\n\n>$/);
  expect(terminal.sandbox.sh("cat ~/explained")).toContain("status 4");
  expect(await run(terminal, "clear; prompt doctor", /watches[\s\S]*>$/)).toMatch(/config.nu\s+loads it[\s\S]*\n\n>$/);
});

test("completes commands, flags and their values", async () => {
  const box = withPrompt("");
  box.files({ "~/.config/nushell/autoload/prompt.nu": box.prompt(["completions", "nu"]).stdout });
  const terminal = start(box);
  await terminal.shows(/^>$/);
  for (const [typed, whole] of [
    ["prompt pri", "prompt print"],
    ["--form", "prompt print --format"],
    ["done --shell pla", "prompt print --format done --shell plain"],
  ]) {
    terminal.type(`${typed}\t`);
    await terminal.shows(whole);
  }
  await run(terminal, "", /\ndone\s*>$/);
});

test("completes a key and its value", async () => {
  const box = withPrompt("");
  box.files({ "~/.config/nushell/autoload/prompt.nu": box.prompt(["completions", "nu"]).stdout });
  const terminal = start(box);
  await terminal.shows(/^>$/);
  terminal.type("prompt config set exten\t");
  await terminal.shows("prompt config set extends");
  terminal.type(" rainb\t");
  await terminal.shows(/prompt config set extends +rainbow/);
});

test("setup adds its line once, and its undo also removes the saved script", async () => {
  const box = withPrompt("");
  await start(box).shows(/^>$/);
  expect(box.prompt(["setup", "nu"]).stdout).toContain("Already set up");
  box.prompt(["setup", "nu", "--undo"]);
  expect(box.sh(`cat ${CONFIG}`).trim()).toBe("$env.config.show_banner = false");
  expect(existsSync(box.path(SCRIPT))).toBe(false);
});

test("runs none of the user's commands and aliases that have the names of Nushell's own", async () => {
  const lines =
    'def mine [...words] { touch ~/called }\nalias cd = mine\nalias print = mine\ndef "str trim" [] { mine }';
  const box = withPrompt("$directory");
  const terminal = start(box, lines);
  await terminal.shows(/^~\/project >$/);
  await run(terminal, "^false", /^~\/project !>$/m);
  expect(existsSync(box.path("~/called"))).toBe(false);
});

test("keeps one resident after TMPDIR is removed", async () => {
  const box = withPrompt("$directory").files({ "~/tmp/": "" });
  Object.assign(box.env, { TMPDIR: box.path("~/tmp"), XDG_RUNTIME_DIR: undefined });
  const terminal = start(box);
  await terminal.shows(/^~\/project >$/);
  const first = await residentOf(terminal);
  await run(terminal, "rm -r ~/tmp", /tmp\n~\/project >$/);
  const second = await residentOf(terminal, first);
  await run(terminal, "$env.PROMPT_CHANNEL | path exists", /^true\n~\/project >$/m);
  expect(terminal.residents).toEqual([second]);
});
