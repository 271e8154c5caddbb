import { expect, test } from "bun:test";
import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { EXECUTABLE } from "../../scripts/build.ts";
import { parseKey, showKey } from "../../src/cli/config/keys.ts";
import { typedValue } from "../../src/cli/config/typed-value.ts";
import { aimedAt, setCommand } from "../../src/notes/review.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();

const THEIRS = "~/.config/starship.toml";
const STARSHIP = 'format = "theirs $directory"\n\n[directory]\nstyle = "red"\n';
const config = (box: Sandbox, ...words: string[]) => box.prompt(["config", ...words]);
const text = (box: Sandbox, name = box.configFile) => readFileSync(box.path(name), "utf8");
const look = (box: Sandbox) => box.prompt(["print", "--shell", "ansi", "--wait"]).stdout;

test("a first setting makes a file that keeps the look, and unset takes the setting out again", () => {
  const box = new Sandbox();
  const before = look(box);
  expect(config(box, "set", "jobs.symbol", "J").code).toBe(0);
  expect(text(box)).toBe('extends = "default"\n\n[jobs]\nsymbol = "J"\n');
  expect(look(box)).toBe(before);
  expect(config(box, "get", "jobs.symbol").stdout).toBe("J\n");
  expect(config(box, "unset", "jobs.symbol").stdout).toContain('it was "J"');
  expect(text(box)).toBe('extends = "default"\n');
});

test.each([
  ["the usual place", THEIRS, {}],
  ["STARSHIP_CONFIG", "~/dotfiles/look.toml", { STARSHIP_CONFIG: "~/dotfiles/look.toml" }],
  ["the usual place, with PROMPT_CONFIG naming no file yet", THEIRS, { PROMPT_CONFIG: "~/mine/p.toml" }],
])("Starship's file at %s is extended by one that is then in force", (_, file, env) => {
  const box = new Sandbox().files({ [file]: STARSHIP });
  Object.assign(box.env, env);
  const before = look(box);
  expect(config(box, "jobs.symbol", "J").stdout).toContain("which stays as it is");
  expect(text(box, config(box, "path").stdout.trim())).toBe(`extends = "${file}"\n\n[jobs]\nsymbol = "J"\n`);
  expect([look(box), text(box, file)]).toEqual([before, STARSHIP]);
  const { code, stderr } = config(box, "unset", "directory.style");
  expect([code, stderr]).toEqual([1, expect.stringContaining("prompt config set directory.style 'cyan bold'")]);
});

test("Starship's file is not written through a link, nor when it is named as the config", () => {
  const box = new Sandbox().files({ [THEIRS]: STARSHIP, "~/.config/prompt/": "" });
  expect(config(box, "set", "add_newline", "false", "--config", box.path(THEIRS)).stderr).toContain("never written");
  const named = box.prompt(["config", "set", "add_newline", "false"], { env: { PROMPT_CONFIG: THEIRS } });
  expect(named).toMatchObject({ code: 1, stderr: expect.stringContaining("PROMPT_CONFIG") });
  symlinkSync(box.path(THEIRS), box.configFile);
  expect(config(box, "set", "add_newline", "false").stdout).toContain("in place of a link");
  expect([text(box), text(box, THEIRS)]).toEqual([`extends = "${THEIRS}"\nadd_newline = false\n`, STARSHIP]);
});

test("a file is replaced in one step, through a link, with its mode, mark and line endings", () => {
  const real = "~/dotfiles/prompt.toml";
  const box = new Sandbox().files({ [real]: "\ufeff# mine\r\nadd_newline = true # gap\r\n", "~/.config/prompt/": "" });
  chmodSync(box.path(real), 0o640);
  symlinkSync(box.path(real), box.configFile);
  const before = statSync(box.path(real));
  expect(config(box, "set", "add_newline=False").code).toBe(0);
  expect(text(box, real)).toBe("\ufeff# mine\r\nadd_newline = false # gap\r\n");
  expect(lstatSync(box.configFile).isSymbolicLink()).toBe(true);
  expect(statSync(box.path(real)).mode).toBe(before.mode);
  expect(statSync(box.path(real)).ino).not.toBe(before.ino);
  expect(readdirSync(dirname(box.path(real)))).toEqual(["prompt.toml"]);
});

test.each([
  ["directory.stlye", "red", 'did you mean "style"?'],
  ["dir.style", "red", 'did you mean "directory"?'],
  ["theme", "pure", 'did you mean "extends"'],
  ["extends", "pur", 'did you mean "pure"?'],
  ["directory.style", "bleu", 'did you mean "blue"?'],
  ["add_newline", "nope", "expected true or false"],
  ["format", "[$directory", "never closed"],
  ["aws.only_in", "[a, b]", "this is not TOML"],
  ["when.ssh", "true", "when[0]"],
  ["when[0].add_newline", "true", "it needs a condition"],
  ["a..b", "1", "is not a key"],
])("set %s %s is refused, and nothing is written", (key, value, message) => {
  const box = new Sandbox();
  expect(config(box, "set", key, value)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(box.configFile)).toBe(false);
});

test("a wrong key in the file holds up no other change, and can be removed; a syntax error holds up all", () => {
  const box = new Sandbox('[jobs]\nsymbl = "x"\n');
  expect(config(box, "set", "jobs.symbl", "y").code).toBe(2);
  expect(config(box, "set", "jobs.symbol", "y").code).toBe(0);
  expect(config(box, "unset", "jobs.symbl").code).toBe(0);
  expect(text(box)).toBe('[jobs]\nsymbol = "y"\n');
  expect(config(box.config("a = "), "set", "add_newline", "true").stderr).toMatch(/config.toml:1:.*config edit/);
  expect(text(box)).toBe("a = ");
});

test("set says when the setting will not show", () => {
  const box = new Sandbox('extends = []\n[[when]]\nmin_width = 1\njobs.symbol = "W"\n');
  expect(config(box, "set", "jobs.symbol", "J").stdout).toContain("the [[when]] on line 2 overrides it");
  expect(config(box, "set", "time.style", "red").stdout).toContain("prompt config set time.disabled false");
});

test.each([
  ["jobs.symbol", "1", "1"],
  ["jobs.symbol", "true", "true"],
  ["jobs.symbol", '"a\\nb"', "a\nb"],
  ["jobs.symbol", '"a" # b', '"a" # b'],
  ["character.success_symbol", "[1]", "[1]"],
  ["jobs.number_threshold", "3", 3],
  ["custom.x.when", "TRUE", true],
  ["custom.x.when", "[ -f x ]", "[ -f x ]"],
  ["aws.only_in", '["a", "b"]', ["a", "b"]],
  ["aws.region_aliases", '{ a = "b" }', { a: "b" }],
  ["color_depth", "256", "256"],
])("%s takes %s as its own kind of value", (key, word, value) =>
  expect(typedValue(parseKey(key), word)).toEqual(value),
);

test.each([
  ['custom."a.b".when', ["custom", "a.b", "when"]],
  ["when.0.ssh", ["when", 0, "ssh"]],
  ["custom.0.when", ["custom", "0", "when"]],
  ["battery.display[1].style", ["battery", "display", 1, "style"]],
  ["directory.substitutions.~/src", ["directory", "substitutions", "~/src"]],
])("the key %s", (written, path) => {
  expect(parseKey(written)).toEqual(path);
  expect(parseKey(showKey(path))).toEqual(path);
});

test("edit, and no action at all, open a file that keeps the look and then check it", () => {
  const box = new Sandbox().files({ [THEIRS]: STARSHIP }).tool("append", 'echo "$1" >>"$2"');
  const { code, stdout } = box.prompt(["config"], { env: { EDITOR: "append 'add_newlin = true'" } });
  expect([code, stdout]).toEqual([1, expect.stringContaining('did you mean "add_newline"?')]);
  expect([text(box), text(box, THEIRS)]).toEqual([`extends = "${THEIRS}"\nadd_newlin = true\n`, STARSHIP]);
  expect(box.prompt(["config", "edit"], { env: { VISUAL: "false", EDITOR: "true" } }).stderr).toContain("status 1");
  expect(config(box, "edit").stderr).toContain("set EDITOR");
});

test.each(["zsh", "bash", "fish"])(
  "%s completes keys and values, and shows a change at the next prompt",
  async (shell) => {
    const box = new Sandbox('format = "ready "\n[custom.mine]\nwhen = true\n');
    const after = {
      zsh: 'autoload -Uz compinit; compinit -uD; eval "$(prompt completions zsh)"',
      bash: 'eval "$(prompt completions bash)"',
      fish: "set fish_autosuggestion_enabled 0; prompt completions fish | source",
    }[shell];
    const terminal = Terminal.shell(box, shell, { after });
    await terminal.shows("ready");
    for (const [typed, completed] of [
      ["get directo\tsubst\t", "get directory.substitutions"],
      ["unset custo\tm\tdesc\t", "unset custom.mine.description"],
      ["set extends rainb\t", "set extends rainbow"],
      ["set -- powerline.shape bl\t", "set -- powerline.shape blurred"],
      ["set time.disabled f\t", "set time.disabled false"],
      ["set icons t\t", "set icons text"],
      ["set icons e\tX", "set icons eX"],
      ["sch\t", "schema"],
    ]) {
      terminal.type(`prompt config ${typed}`);
      await terminal.shows(`ready prompt config ${completed}`);
      terminal.press("C-u");
    }
    terminal.enter("prompt config set forma\tchanged");
    await terminal.shows(/^changed$/m);
  },
);

test.each([
  ["set color_scheme nord", "nord nord-dark nord-light"],
  ["set directory.style bright-b", "bright-black bright-blue"],
  ["set vcs.style_when.clean gr", "green"],
  ["set palette ", "mine"],
  ["set when.0.ssh ", "true false"],
  ["set when.0.br", "when.0.branch"],
  ["--path / set when.0.branch ", "main"],
  ["set vcs.order.0 fo", "fossil"],
  ["set format ", ""],
  ["set no..key ", ""],
  ["get extends ", ""],
  ["set extends lean ", ""],
])("after %j, completion offers %j", (typed, offered) => {
  const { stdout, stderr } = new Sandbox("[palettes.mine]").prompt(["config-words", "--", ...typed.split(" ")]);
  expect(stdout.trim().replaceAll("\n", " ") + stderr).toBe(offered);
});

test.each([
  ["extends tokyo-night", "prompt config set color_scheme tokyo-night"],
  ["extends catppuccin-latte", "prompt config set color_scheme catppuccin-light"],
  ["extends pastel-powerline", 'the nearest of ours is "powerline"'],
  ["extends something", '"prompt preset" lists'],
  ["palette gruvbox", "prompt config set color_scheme gruvbox"],
  ["when.0.extends pure", "export PROMPT_PRESET=NAME"],
  ["git_status.behind -x", "write -- before it"],
])("`set %s` is refused with a way on", (words, advice) => {
  const { code, stderr } = config(new Sandbox('extends = "lean"'), "set", ...words.split(" "));
  expect(stderr.replace(/\s+/g, " ")).toContain(advice);
  expect(code).toBe(2);
});

test.each(["lean", "classic", "default"])(
  "under %s, the advice on directory.style gives the path one colour",
  (name) => {
    const box = new Sandbox(
      `extends = "${name}"\nformat = "$directory"\npowerline.disabled = true\nframe.disabled = true`,
    );
    box.sh("git init -q");
    const { stdout } = config(box.cd("src/deep"), "set", "directory.style", "208");
    for (const command of stdout.match(/prompt config set .*/g)) box.sh(command.replace("prompt", EXECUTABLE));
    expect(new Set(look(box).match(/38;5;\d+|\b3[0-7](?=m)/g))).toEqual(new Set(["38;5;208"]));
    expect(config(box, "set", "directory.style", "208").stdout).not.toContain("prompt config set");
  },
);

test("under rainbow, the advice on a branch's style keeps it red in a modified repository", () => {
  const box = new Sandbox('extends = "rainbow"\n[[when]]\nbranch = "main"\n');
  box.sh("git init -qb main; touch a; git add a");
  const { stdout } = config(box, "set", "when.0.git_branch.style", "bg:160");
  box.sh(stdout.match(/prompt config set .*/)[0].replace("prompt", EXECUTABLE));
  expect(look(box)).toMatch(/48;5;160[\d;]*m *main/);
});

test("notifications that nothing can send get a note", () => {
  const box = new Sandbox('extends = "default"');
  const set = () =>
    box.prompt(["config", "set", "cmd_duration.show_notifications", "true"], { env: { PATH: box.bin } });
  expect(set().stdout).toMatch(/(notify-send|osascript), which sends them, is not on PATH; (install|add)/);
  box.tool("notify-send", "").tool("osascript", "");
  expect(set().stdout).not.toContain("note");
});

test("a suggested command works for a value that looks like a flag", () => {
  const box = new Sandbox().files({ "other.toml": "" });
  const advice = { message: "", command: setCommand(["git_status", "behind"], "-x") };
  const { command } = aimedAt(advice, { configFile: box.path("other.toml"), env: box.env });
  box.sh(command.replace("prompt", EXECUTABLE));
  expect(text(box, "other.toml")).toContain('behind = "-x"');
});

test("the help begins with what a newcomer needs", () => {
  const names = new Sandbox().prompt(["--help"]).stdout.match(/(?<=^ {2})[a-z]+/gm);
  expect(names.slice(0, 6)).toEqual(["setup", "configure", "preset", "config", "explain", "doctor"]);
});
