import { expect, test } from "bun:test";
import { utimesSync } from "node:fs";
import { dirname } from "node:path";
import { PRESETS } from "../../config/presets/index.ts";
import { EXECUTABLE } from "../../scripts/build.ts";
import { describeNote, findNotes } from "../../src/notes/index.ts";
import { setCommand } from "../../src/notes/review.ts";
import { load, problemsOf } from "../config/support.ts";
import { Sandbox } from "../support/sandbox.ts";

const notesIn = (box: Sandbox) => findNotes(load(box), box.env);
const notesOn = (toml: string) => notesIn(new Sandbox(`extends = []\n${toml}`)).map((note) => describeNote(note, {}));

test.each([
  ['format = "$directory"\naws.disabled = false', "aws: never shows: no format names it"],
  ['time.style = "red"', "time: never shows: it is off until `disabled = false`"],
  ['[aws]\ndisabled = true\nstyle = "red"', "aws: never shows: it is turned off"],
  ['format = "$time"', "format: $time never shows"],
  ['format = "$vcs"\nvcs.git_modules = "$git_branch"\ngit_status.style = "red"', "git_status: never shows"],
  ['custom.x.command = "date"', "custom.x: never shows: nothing says when"],
  ["custom.x.when = true", "nothing to say"],
  ['custom.x = { when = true, format = "[${symbol}(${output} )](red)" }', "nothing to say"],
  ['nodejs = { format = "$version_x", text = "$version" }', "only under a [look]"],
  ['custom.x = { when = true, command = "date", os = "windows" }', "the systems are"],
  ['custom.x = { when = true, command = "date", format = "x" }', "never uses $output"],
  ['custom.x = { when = true, command = "date", detect_files = "a" }', "shows the segment everywhere"],
  ['env_var.style = "red"', "it names no variable"],
  ['env_var.x.variable = "$HOME"', 'without "$"'],
  ['format = "$zsh"\nzsh.x.style = "red"', "nothing to read"],
  ['aws.show_on_command = "kubectl|helm"', 'write ["kubectl", "helm"]'],
  ['aws.show_on_command = ["git push"]', "with no argument"],
  ['python.detect_extensions = ["*.py"]', 'write ["py"]'],
  ['python.detect_files = ["*.py"]', "use `detect_extensions`"],
  ['aws.only_in = "$HOME/work"', 'write ["~/work"]'],
  ['trusted_paths = ["work"]', "whole paths"],
  ['nodejs = { format = "[$version]($style)", symbol = "N" }', "never uses $symbol"],
  ['nodejs = { format = "[$version](red)", style = "blue" }', "never uses $style"],
  ['nodejs = { format = "node", version_format = "$major" }', "never uses $version"],
  ['character = { format = "> ", error_symbol = "!" }', "never uses $symbol"],
  ['git_status = { format = "$modified", ahead = "A" }', "never uses $ahead_behind"],
  ['git_status.clean = "ok"', "never uses $clean"],
  ['git_commit.tag_symbol = "T"', "`tag_disabled = false`"],
  ['time = { disabled = false, use_12hr = true, time_format = "%R" }', "`time_format` overrides it"],
  ['shell_integration.title_format = "x"', "`title = true`"],
  ["remote_sync.minutes = 1", "`enabled = true`"],
  ['palettes.a.b = "red"', "no palette is chosen"],
  ["scan_timeout = 10", "only accepted from Starship"],
  ["[[when]]\nmin_width = 90\nmax_width = 50\nadd_newline = false", "never applies"],
])("%j is noted", (toml, message) => expect(notesOn(toml)).toEqual([expect.stringContaining(message)]));

test.each([
  "aws.disabled = true",
  'time.style = "red"\n[[when]]\nssh = true\ntime.disabled = false',
  'format = "$directory"\naws.style = "red"\n[[when]]\nssh = true\nformat = "$aws"',
  'format = "$vcs"\ngit_status.stashed = "S"',
  'format = ""\nshell_variables = ["aws"]\naws.style = "red"',
  'custom.x = { command = "date", detect_files = "a" }',
  'custom.x = { read_file = "a.json", read_field = "b" }',
  "[env_var.HOME]",
  'custom.x = { when = true, format = "here $symbol($output )" }',
  'nodejs = { format = "${version}", text = "$version" }',
  'username.style_user = "red"',
  'nodejs = { format = "$symbol", symbol = "[N]($style)", style = "red" }',
  'aws.not_in = ["/mnt/**", "~/a", "**/b"]',
])("%j is not", (toml) => expect(notesOn(toml)).toEqual([]));

test("no preset is noted for being extended", () => {
  for (const name of Object.keys(PRESETS)) expect(notesIn(new Sandbox(`extends = "${name}"`)), name).toEqual([]);
});

test("a theme's looks for segments that are off share one note", () => {
  const theme = ["azure", "kubernetes", "os", "shlvl"].map((name) => `${name}.style = "red"`).join("\n");
  expect(notesOn(theme)).toEqual([expect.stringContaining("azure, kubernetes, os, shlvl")]);
});

test("a first file is pointed to extends, and Starship's own is not", () => {
  const first = 'transient_format = "$character"';
  expect(notesIn(new Sandbox(first))).toMatchObject([{ command: "prompt config set extends default" }]);
  expect(notesIn(new Sandbox().files({ "~/.config/starship.toml": first }))).toEqual([]);
});

test("a file that was edited last and is not read is noted", () => {
  const box = new Sandbox('extends = "default"').files({ "~/.config/starship.toml": "" });
  utimesSync(box.configFile, 1, 1);
  expect(notesIn(box)).toMatchObject([{ file: box.path("~/.config/starship.toml") }]);
  utimesSync(box.config('extends = "../starship.toml"').configFile, 1, 1);
  expect(notesIn(box)).toEqual([]);
});

test("notes fail nothing and stay off the prompt, and their commands mend what they say", () => {
  const box = new Sandbox('extends = []\nformat = "$directory"\n[custom.x]\ncommand = "echo mine"\ndisabled = true\n');
  box.env.PATH += `:${dirname(EXECUTABLE)}`;
  expect(box.prompt(["print"]).stderr).toBe("");
  const { code, stdout } = box.prompt(["config", "check"]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/config.toml:3: note: custom.x: .*but 3 notes\n$/s)]);
  box.sh(stdout.match(/^ {4}prompt .*/gm).join("\n"));
  expect(box.prompt(["config", "check"]).stdout).toBe(`No problems in ${box.configFile}\n`);
  expect(box.prompt(["print", "--right", "--wait"]).stdout).toContain("mine");
});

test("the commands for another file change that file", () => {
  const box = new Sandbox().files({ "a b.toml": 'extends = []\ntime.style = "red"' });
  const { stdout } = box.prompt(["config", "check", "--config", "a b.toml"]);
  expect(stdout).toContain(`prompt config set time.disabled false --config '${box.path("a b.toml")}'`);
});

test.each(["zsh", "bash", "fish"])("%s reads a suggested command as meant", (shell) => {
  const value = `it's \\$ \\\\ "$HOME" (x) *`;
  const command = setCommand(["a"], value).replace("prompt config set a", "printf %s");
  expect(new Sandbox().run([shell, "-c", command]).stdout).toBe(value);
});

test.each([
  ["add_newline = False", "did you mean false"],
  ["add_newline = yes", "did you mean true"],
  ["add_newline: true", "write add_newline = true"],
  ["[directory]\nstyle = bold red", "text needs quotes: 'bold red'"],
  ['theme = "pure"', 'did you mean "extends"'],
  ['rprompt = "$time"', 'did you mean "right_format"'],
  ["transient_prompt = true", 'did you mean "transient_format"'],
  ["time.enabled = true", 'did you mean "disabled"'],
  ["remote_sync.disabled = false", 'did you mean "enabled"'],
  ['directory.color = "red"', 'did you mean "style"'],
  ['directory.background = "red"', '"bg:blue"'],
  ['username.colour = "red"', 'did you mean "style_user"'],
  ['nodejs.icon = "N"', 'did you mean "symbol"'],
  ['custom.x.cmd = "date"', 'did you mean "command"'],
  ['git.style = "red"', "[git_branch]"],
  ["[dir]", 'did you mean "directory"'],
  ["[k8s]", 'did you mean "kubernetes"'],
  ["[prompt]", "before the first [table]"],
  ['format = "$command_execution_time"', 'did you mean "cmd_duration"'],
])("the slip %j points to the right spelling", (toml, message) =>
  expect(problemsOf(new Sandbox(toml))).toEqual([expect.stringContaining(message)]),
);
