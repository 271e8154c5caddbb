import { expect, test } from "bun:test";
import { chmodSync, symlinkSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { INSTANT_LINE } from "../../src/setup/instant.ts";
import { findHazards } from "../../src/setup/instant-hazards.ts";
import { withContent } from "../../src/setup/rc-file.ts";
import { WAIT } from "../shell/first-prompt-fixtures.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();

const INIT = 'eval "$(prompt init zsh)"';

function withRc(content: string | Uint8Array) {
  const box = new Sandbox().files({ "~/.zshrc": content });
  symlinkSync(EXECUTABLE, box.path("~/bin/prompt"));
  box.env.SHELL = "/bin/zsh";
  return box;
}

const rcOf = (box: Sandbox) => Bun.file(box.path("~/.zshrc")).text();

test("one command sets both lines up, with one backup, and the very next shell has the instant prompt", async () => {
  const box = withRc(`${WAIT}\n`);
  expect(box.prompt(["setup", "--instant", "--dry-run"]).stdout).toContain(`+ ${INSTANT_LINE}`);
  expect(box.sh("ls -A ~")).toBe(".zshrc\nbin\nproject\n");
  expect(box.prompt(["setup", "--instant"]).code).toBe(0);
  expect(box.prompt(["setup", "--instant"]).stdout).toContain("already on, on line 2");
  expect(box.sh("ls -A ~ | grep backup")).toBe(".zshrc.backup\n");
  await new Terminal(box, ["zsh", "-d", "-i"]).shows(/~\/project\n❯$/);
});

test.each([
  ["an empty file", ""],
  ["a first line that must stay first", "#!/bin/zsh\n\n\nalias a=b\n"],
  ["another encoding", Buffer.from("# caf\xe9\r\n", "latin1")],
])("--undo gives back %s, and with --instant removes that line alone", async (_, content) => {
  const box = withRc(content);
  box.prompt(["setup"]);
  const plain = await rcOf(box);
  box.prompt(["setup", "--instant"]);
  expect(await rcOf(box)).toMatch(/^(#!.*\n)?# Added by "prompt setup --instant"/);
  box.prompt(["setup", "--instant", "--undo"]);
  expect(await rcOf(box)).toBe(plain);
  box.prompt(["setup", "--instant"]);
  expect(box.prompt(["setup", "--undo"]).code).toBe(0);
  expect(Buffer.from(await Bun.file(box.path("~/.zshrc")).bytes())).toEqual(Buffer.from(content));
});

test("what stood above Powerlevel10k's instant prompt stays above ours", async () => {
  const old = '# Its comment.\nif [[ -r "$HOME/.cache/p10k-instant-prompt-$USER.zsh" ]]; then :; fi\n';
  const box = withRc(`ssh-add\n\n${old}${INIT}\n`);
  expect(box.prompt(["setup", "--instant"]).stdout).not.toContain("password");
  expect(await rcOf(box)).toMatch(/^ssh-add\n\n# Added.*\nemulate .*\n\n# Its comment/);
});

test("it is for zsh only", () => {
  const { code, stderr } = withRc("").prompt(["setup", "bash", "--instant"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("--instant is for zsh only")]);
});

test("doctor names the lines that need the terminal, and a cache that others can write", () => {
  const box = withRc(`ssh-add\n${INSTANT_LINE}\n${INIT}\n`);
  const report = () => box.prompt(["doctor"]).stdout;
  expect(report()).toMatch(/ok +instant prompt.* on line 2/);
  box.files({ "~/.zshrc": `${INSTANT_LINE}\nssh-add\nexec tmux\nexport GPG_TTY=$(tty)\n${INIT}\n` });
  expect(report()).toMatch(/line 2 may ask for a password[\s\S]*line 3 replaces the shell[\s\S]*GPG_TTY=\$TTY/);
  box.files({ "~/.cache/prompt/": "" });
  chmodSync(box.path("~/.cache/prompt"), 0o777);
  expect(report()).toMatch(/problem .*another user can write/);
});

const hazardsIn = (text: string) =>
  findHazards(withContent({ shell: "zsh", path: "", content: "", lines: [] }, text), 0);

test.each([
  "export GPG_TTY=`tty`",
  '[[ -z "$TMUX" ]] && exec tmux new -A',
  'if [ -z "$TMUX" ]; then tmux attach || tmux new; fi',
  "ZSH_TMUX_AUTOSTART=true",
  'eval "$(keychain --eval id_ed25519)"',
  "export TOKEN=$(pass show token)",
  "read -r answer",
  "vared -p 'Name? ' name",
  "stty -ixon",
  "if [[ -t 1 ]]; then",
])("%s needs the terminal", (line) => {
  expect(hazardsIn(line)).toHaveLength(1);
});

test.each([
  "export GPG_TTY=$TTY",
  "alias reload='cd && exec zsh'",
  "attach() {\n  tmux attach\n}",
  "function up { sudo apt update }",
  "plugins=(sudo git tmux pass)",
  "plugins=(\n  git\n  sudo\n  tmux\n)",
  "exec 3>~/log",
  "tmux new -d -s work",
  "command -v tmux >/dev/null",
  "while read -r line; do",
  'read -q "?Update? "',
  "read -rk 1 key",
  'if read "name?Who? "; then',
  "stty -ixon <$TTY",
  "ssh-add -l",
  "# ssh-add",
])("%s does not", (line) => {
  expect(hazardsIn(line)).toEqual([]);
});
