import { expect, test } from "bun:test";
import { chmodSync, existsSync, rmSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { asOrdinaryUser } from "../support/ordinary-user.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import {
  expectOnly,
  type Files,
  follow,
  open,
  RC,
  read,
  type ShellName,
  snapshot,
  uninstallStarship,
  withStarship,
} from "./fixtures.ts";

closeTerminalsAfterEach();

const ZSH = 'eval "$(starship init zsh)"';
const BASH = 'eval "$(starship init bash)"';
const FISH = "starship init fish | source";
const ELVISH = "eval (starship init elvish)";
const XONSH = "execx($(starship init xonsh))";
const TCSH = "eval `starship init tcsh`";
const NU_AUTOLOAD = 'starship init nu | save -f ($nu.data-dir | path join "vendor/autoload/starship.nu")';
const QUIET_NU = "$env.config.show_banner = false\n";
/** The marks of what `starship init` prints. */
const SAVED = "export STARSHIP_SESSION_KEY=1\nPS1='$(/usr/bin/starship prompt)'\n";
const SAVED_NU = 'export-env { $env.STARSHIP_SESSION_KEY = "1"; $env.PROMPT_COMMAND = {|| ^starship prompt } }\n';

const SHAPES: [shell: ShellName, name: string, rc: string, others?: Files][] = [
  ["zsh", "the plain line, with no end to it", `# caf\xe9\n${ZSH}`],
  [
    "zsh",
    "a function that is called",
    `look() {\n  local p=~/bin/starship\n  [ -x "$p" ] || return\n  eval "$($p init zsh)"\n}\nlook\n`,
  ],
  ["bash", "a function that is called", `look() {\n  ${BASH}\n}\nlook\n`],
  [
    "fish",
    "a function that is autoloaded",
    "look\n",
    { "~/.config/fish/functions/look.fish": `function look\n  ${FISH}\nend\n` },
  ],
  ["zsh", "after &&", `command -v starship >/dev/null 2>&1 && ${ZSH}\n`],
  ["zsh", "$commands, and an else", `if (( $+commands[starship] )); then\n  ${ZSH}\nelse\n  echo fallback\nfi\n`],
  ["zsh", "the short form of if", `if (( \${+commands[starship]} )) { ${ZSH} }\n`],
  ["zsh", "a test with no semicolon", `if [[ -x $(command -v starship) ]] then\n  ${ZSH}\nfi\n`],
  ["zsh", "a negated test", `(( ! \${+commands[starship]} )) || ${ZSH}\n`],
  [
    "zsh",
    "Home Manager's path",
    'if [[ $TERM != "dumb" && -x /nix/store/a-starship/bin/starship ]]; then\n  eval "$(/nix/store/a-starship/bin/starship init zsh)"\nfi\n',
  ],
  [
    "zsh",
    "a variable for the program",
    "bin=$(command -v starship)\n[[ -n $bin ]] && source <(starship init zsh --print-full-init)\n",
  ],
  ["zsh", "a function that tests", `has() { (( $+commands[$1] )) }\nif has starship; then ${ZSH}; fi\n`],
  ["zsh", "a function that caches", '_evalcache() { eval "$("$@")" }\n_evalcache starship init zsh\n'],
  ["zsh", "a function that nothing calls", `later() { ${ZSH} }\n`],
  [
    "zsh",
    "a script that it saves",
    'cache=~/.cache/ss.zsh\nif [[ ! -f $cache ]]; then\n  starship init zsh >| "$cache"\nfi\nsource "$cache"\n',
  ],
  ["zsh", "a script saved by hand", "[ -f ~/.starship.zsh ] && . ~/.starship.zsh\n", { "~/.starship.zsh": SAVED }],
  [
    "zsh",
    "a file that a loop sources",
    "for f in ${${(%):-%x}:A:h}/.zsh/*.zsh(N); source $f\n",
    { "~/.zsh/look.zsh": `type starship &>/dev/null || return\n${ZSH}\n` },
  ],
  [
    "zsh",
    "promptinit in a sourced file",
    `source ~/.zsh/early\n${ZSH}\n`,
    { "~/.zsh/early": "autoload -Uz promptinit; promptinit\n" },
  ],
  [
    "zsh",
    "STARSHIP_CONFIG under a guard of its own",
    `${ZSH}\n`,
    {
      "~/.zshenv": "if which starship >/dev/null; then export STARSHIP_CONFIG=~/own.toml; fi\n",
      "~/own.toml": 'format = "theirs> "',
      "~/.config/starship.toml": 'format = "stale> "',
    },
  ],
  ["zsh", "its completions", `if type starship >/dev/null; then\n  ${ZSH}\n  eval "$(starship completions zsh)"\nfi\n`],
  ["zsh", "an installer", `if ! command -v starship >/dev/null; then\n  echo installing\nfi\n${ZSH}\n`],
  ["bash", "alone in an if", `if command -v starship &>/dev/null; then\n  ${BASH}\nfi\n`],
  ["bash", "in an else", `if [ -z "$(which starship)" ]; then\n  echo fallback\nelse\n  ${BASH} # prompt\nfi\n`],
  ["bash", "a test of its path", `[ -x "$(command -v starship)" ] && ${BASH}\nPS1='plain> '\n`],
  ["bash", "a test of the status", `hash starship 2>/dev/null\nif [ $? -eq 0 ]; then ${BASH}; fi\n`],
  ["bash", "a function named prompt", `prompt() { echo own; }\n${BASH}\n`],
  [
    "bash",
    "STARSHIP_CONFIG below the line",
    `${BASH}\nexport STARSHIP_CONFIG="$HOME/own.toml"\n`,
    { "~/own.toml": 'format = "theirs> "', "~/.config/starship.toml": 'format = "stale> "' },
  ],
  [
    "bash",
    "a folder whose every file is sourced",
    'for rc in ~/.bashrc.d/*; do\n  if [ -f "$rc" ]; then . "$rc"; fi\ndone\n',
    { "~/.bashrc.d/prompt": `${BASH}\n` },
  ],
  [
    "bash",
    "a file that zsh reads too",
    'name=bash\n. "$(dirname "${BASH_SOURCE[0]}")/.shellrc"\n',
    { "~/.shellrc": 'eval "$(starship init "$name")"\n' },
  ],
  ["fish", "with enable_transience", `if status is-interactive\n  ${FISH}\n  enable_transience\nend\n`],
  ["fish", "type -q, and an else", `if type -q starship\n  ${FISH}\nelse\n  echo fallback\nend\n`],
  ["fish", "after and", `command -sq starship; and ${FISH}\n`],
  [
    "fish",
    "a test of its path, with CRLF",
    `if test -x ~/bin/starship\r\n  source (~/bin/starship init fish --print-full-init | psub)\r\nend\r\n`,
  ],
  [
    "fish",
    "conf.d",
    "",
    {
      "~/.config/fish/conf.d/starship.fish": `set -gx STARSHIP_CONFIG ~/own.toml\n${FISH}\n`,
      "~/own.toml": 'format = "theirs> "',
      "~/.config/starship.toml": "",
    },
  ],
  [
    "fish",
    "a sourced file",
    "set -l here (status dirname)\nsource $here/parts/look.fish\n",
    { "~/.config/fish/parts/look.fish": `${FISH}\n` },
  ],
  [
    "fish",
    "a saved script in conf.d",
    "enable_transience\n",
    { "~/.config/fish/conf.d/starship.fish": "set -gx STARSHIP_SESSION_KEY 1\nstarship prompt\n" },
  ],
  [
    "nu",
    "the autoload folder",
    `${QUIET_NU}mkdir ($nu.data-dir | path join "vendor/autoload")\n${NU_AUTOLOAD}\n`,
    { "~/.local/share/nushell/vendor/autoload/starship.nu": SAVED_NU },
  ],
  ["nu", "a guard", `${QUIET_NU}if (which starship | is-not-empty) {\n  ${NU_AUTOLOAD}\n} else { print fallback }\n`],
  [
    "nu",
    "env.nu saves it",
    `${QUIET_NU}use ~/.cache/starship/init.nu\n`,
    {
      "~/.config/nushell/env.nu": "starship init nu | save -f ~/.cache/starship/init.nu\n",
      "~/.cache/starship/init.nu": SAVED_NU,
    },
  ],
  ["elvish", "the plain line", `${ELVISH}\nset edit:max-height = 20\n`],
  ["elvish", "has-external, and an else", `if (has-external starship) {\n  ${ELVISH}\n} else { echo fallback }\n`],
  [
    "elvish",
    "a module",
    "use look\n",
    { "~/.config/elvish/lib/look.elv": `if ?(which starship >/dev/null) { ${ELVISH} }\n` },
  ],
  [
    "xonsh",
    "shutil.which, and an else",
    `import shutil\nif shutil.which("starship"):\n    ${XONSH}\nelse:\n    print("fallback")\n`,
  ],
  [
    "xonsh",
    "its xontrib, in rc.d",
    "",
    { "~/.config/xonsh/rc.d/look.xsh": "if !(which starship): xontrib load prompt_starship\n" },
  ],
  ["xonsh", "its xontrib among others", "xontrib load coreutils prompt_starship\n"],
  ["tcsh", "an if on one line", `if ( -X starship ) ${TCSH}\n`],
  [
    "tcsh",
    "a block, and an else",
    `if ($?prompt && -x ~/bin/starship) then\n  ${TCSH}\nelse\n  echo fallback\nendif\n`,
  ],
  ["tcsh", "a sourced file", "source $home/.look.csh\n", { "~/.look.csh": `which starship >& /dev/null && ${TCSH}\n` }],
];

test.each(SHAPES)(
  "%s, %s: the look stays without Starship, and undo restores the bytes",
  async (shell, _, rc, others = {}) => {
    const box = withStarship(shell, { [RC[shell]]: rc, ...others });
    const before = snapshot(box);
    expect(box.prompt(["setup", shell, "--from-starship"])).toMatchObject({ code: 0, stderr: "" });
    const after = snapshot(box);
    expect(box.prompt(["setup", shell, "--from-starship"]).stdout).toContain("Already set up");
    expect(snapshot(box)).toEqual(after);
    await expectOnly(box, shell, "theirs>");
    expect(existsSync(box.path("~/ran"))).toBe(false);
    uninstallStarship(box);
    await expectOnly(box, shell, "theirs>");
    expect(box.prompt(["setup", shell, "--undo"])).toMatchObject({ code: 0, stderr: "" });
    expect(snapshot(box)).toEqual(before);
  },
);

test("a guard that is not about Starship stays in force", async () => {
  const box = withStarship("bash", {
    "~/.bashrc": `PS1='plain> '\nif [[ -z $PLAIN ]] && type starship >/dev/null; then\n  ${BASH}\nfi\n`,
  });
  box.prompt(["setup", "bash", "--from-starship"]);
  await expectOnly(box, "bash", "theirs>");
  box.env.PLAIN = "1";
  await expectOnly(box, "bash", "plain>");
});

test("the fallback still serves on a machine that lacks this prompt", () => {
  const box = withStarship("bash", {
    "~/.bashrc": `if type starship >/dev/null; then ${BASH}; else echo fallback; fi\n`,
  });
  box.prompt(["setup", "bash", "--from-starship"]);
  expect(box.run(["bash", box.path("~/.bashrc")], { env: { PATH: "/usr/bin:/bin" } }).stdout).toBe("fallback\n");
});

test("an alias, a message and another shell's line are passed over", () => {
  const rc = `alias again='${ZSH}'\necho 'starship init zsh'\n[ -n "$BASH" ] && ${BASH}\n`;
  const box = withStarship("zsh", { "~/.zshrc": rc });
  expect(box.prompt(["setup", "zsh"]).stdout).not.toContain("Starship");
  box.prompt(["setup", "zsh", "--from-starship"]);
  expect(read(box, "~/.zshrc")).toStartWith(rc);
});

test.each([[["--from-starship"]], [[]]])("with no starship.toml, setup %j keeps Starship's default look", (flags) => {
  const box = withStarship("zsh", { "~/.zshrc": ZSH });
  const draw = () =>
    box.prompt(["print", "--wait", "--shell", "ansi", "--status", "1", "--cmd-duration", "9000"]).stdout;
  box.files({ "~/.config/starship.toml": "" });
  const theirs = draw();
  rmSync(box.path("~/.config/starship.toml"));
  expect(draw()).not.toBe(theirs);
  expect(box.prompt(["setup", "zsh", ...flags]).stdout).toContain("keeps Starship's default look");
  expect(draw()).toBe(theirs);
  box.prompt(["setup", "zsh", "--undo"]);
  expect(existsSync(box.path("~/.config/starship.toml"))).toBe(false);
});

test("a config of ours that hides Starship's is moved aside, unless it extends that or is to be kept", async () => {
  const switched = (config: string, ...flags: string[]) => {
    const box = withStarship("zsh", { "~/.zshrc": ZSH }).config(config);
    box.prompt(["setup", "zsh", "--from-starship", ...flags]);
    return box;
  };
  const hidden = switched('format = "ours> "');
  await expectOnly(hidden, "zsh", "theirs>");
  expect(read(hidden, `${hidden.configFile}.backup`)).toBe('format = "ours> "');
  await expectOnly(switched('format = "ours> "', "--keep-config"), "zsh", "ours>");
  await expectOnly(switched('extends = "~/.config/starship.toml"\nformat = "both> "'), "zsh", "both>");
});

test.each(["zsh", "bash", "fish"] as const)("%s: the advice of setup and of doctor finishes the job", async (shell) => {
  const rc = { zsh: ZSH, bash: `if true; then\n  ${BASH}\nfi`, fish: `${FISH}\nenable_transience` }[shell];
  for (const adviser of ["setup", "doctor"]) {
    const box = withStarship(shell, { [RC[shell]]: `${rc}\n` });
    box.env.SHELL = `/bin/${shell}`;
    const { stdout } = box.prompt(["setup"]);
    follow(box, adviser === "setup" ? stdout : box.prompt(["doctor"]).stdout);
    expect(read(box, RC[shell]).match(/prompt init/g)).toHaveLength(1);
    uninstallStarship(box);
    await expectOnly(box, shell, "theirs>");
  }
});

test("doctor finds what removing Starship's line by hand has broken", () => {
  const fish = withStarship("fish", { [RC.fish]: "enable_transience\nprompt init fish | source\n" });
  expect(fish.prompt(["doctor"], { env: { SHELL: "/bin/fish" } }).stdout).toMatch(
    /enable_transience runs before.*\n.*move line 1 /,
  );
  const bash = withStarship("bash", { [RC.bash]: 'if true; then\nfi\neval "$(prompt init bash)"\n' });
  expect(bash.prompt(["doctor"], { env: { SHELL: "/bin/bash" } }).stdout).toMatch(/does not parse: bash: line 2/);
});

test("on a terminal, plain setup offers the switch", async () => {
  const box = withStarship("bash", { "~/.bashrc": `${BASH}\n` });
  const terminal = new Terminal(box, ["sh", "-c", '"$0" setup bash; echo done; read _', EXECUTABLE], { rows: 50 });
  await terminal.shows(/in the place of Starship's.*\[y\/N\]/s);
  terminal.enter("y");
  await terminal.shows(/^done/m);
  uninstallStarship(box);
  await expectOnly(box, "bash", "theirs>");
});

test("the wizard offers Starship's default look, and takes its place", async () => {
  const box = withStarship("bash", { "~/.bashrc": `PS1='old> '\nif type starship >/dev/null; then\n  ${BASH}\nfi\n` });
  rmSync(box.path("~/.config/starship.toml"));
  const terminal = open(box, "bash");
  await terminal.shows("old>");
  terminal.enter("prompt configure");
  for (const page of ["Keep my Starship look", "in place of Starship", "no longer load Starship"]) {
    await terminal.shows(page);
    terminal.type("1");
  }
  await terminal.shows("exec bash");
  uninstallStarship(box);
  expect((await open(box, "bash").shows("❯")).trim()).toMatch(/^(.* in )?~\/project ?\n(.* )?❯$/);
});

test("nothing is changed when a file does not parse, or is read-only", () => {
  const broken = withStarship("bash", { "~/.bashrc": `if true; then\n${BASH}\n` });
  const before = snapshot(broken);
  expect(broken.prompt(["setup", "bash", "--from-starship"]).stderr).toMatch(/does not parse \(bash: .*syntax error/);
  expect(snapshot(broken)).toEqual(before);

  const files = { "~/.zshrc": `${ZSH}\nsource ~/.more\n`, "~/.more": "type starship && export STARSHIP_LOG=error\n" };
  const locked = withStarship("zsh", files);
  chmodSync(locked.path("~/.zshrc"), 0o444);
  const { stdout, stderr } = locked.run([...asOrdinaryUser(locked), "prompt", "setup", "zsh", "--from-starship"]);
  expect(stdout + stderr).toMatch(/\+ eval.*is read-only/s);
  expect([read(locked, "~/.zshrc"), read(locked, "~/.more")]).toEqual(Object.values(files));
});

test("a line in Starship's place is mended when it names a copy that is gone", async () => {
  const box = withStarship("bash", { "~/.bashrc": `type starship >/dev/null && ${BASH}\n` });
  box.prompt(["setup", "bash", "--from-starship"]);
  box.files({
    "~/.bashrc": read(box, "~/.bashrc")
      .replace(/-v prompt/, "-v ~/old/prompt")
      .replace("(command prompt", "(~/old/prompt"),
  });
  box.prompt(["setup", "bash"]);
  await expectOnly(box, "bash", "theirs>");
});

const WIDGET =
  "LONG=$PROMPT; precmd() { PROMPT=$LONG }\nshrink() { PROMPT=$SHORT; zle .reset-prompt }\nzle -N zle-line-finish shrink\n";

test("a transient prompt that rewrites PROMPT gets a note, whose command brings it back", async () => {
  const box = withStarship("zsh", {
    "~/.zshrc": `${ZSH}\nSHORT="\${PROMPT// prompt / prompt --profile short }"\n${WIDGET}`,
    "~/.config/starship.toml": 'add_newline = false\nformat = "theirs> "\n[profiles]\nshort = "short> "\n',
  });
  box.env.SHELL = "/bin/zsh";
  const { stdout } = box.prompt(["setup", "--from-starship"]);
  expect(box.prompt(["doctor"]).stdout).toContain("transient_format");
  follow(box, stdout);
  expect(box.prompt(["doctor"]).stdout).not.toContain("transient_format");
  const terminal = open(box, "zsh");
  await terminal.shows("theirs>");
  terminal.enter("echo one");
  await terminal.shows(/^short> echo one\none\ntheirs>$/);
});

test("a transient prompt that runs Starship runs us", async () => {
  const box = withStarship("zsh", {
    "~/.zshrc": `${ZSH}\nSHORT='$(starship module character)'\n${WIDGET}`,
    "~/.config/starship.toml": 'add_newline = false\nformat = "theirs> "\n',
  });
  box.prompt(["setup", "zsh", "--from-starship"]);
  uninstallStarship(box);
  const terminal = open(box, "zsh");
  await terminal.shows("theirs>");
  terminal.enter("echo one");
  await terminal.shows(/^❯ echo one\none\ntheirs>$/);
});

test("a transient plugin that draws the whole prompt by a command gets a note", () => {
  const rc = `${ZSH}\nTRANSIENT_PROMPT_PROMPT='$(starship prompt --status="$STARSHIP_CMD_STATUS")'\n`;
  const { stdout } = withStarship("zsh", { "~/.zshrc": rc }).prompt(["setup", "zsh", "--from-starship"]);
  expect(stdout).toMatch(/lacks the status.*config set transient_format/);
});

test("a custom segment that asks sudo gets a note that points to [sudo]", () => {
  const config = '[custom.root]\nwhen = "sudo -n true"\ncommand = "echo root"\n';
  const box = withStarship("zsh", { "~/.zshrc": ZSH, "~/.config/starship.toml": config });
  expect(box.prompt(["config", "check"]).stdout).toContain("[sudo]");
  follow(box, box.prompt(["setup", "zsh", "--from-starship"]).stdout);
  expect(box.prompt(["config", "check"]).stdout).not.toContain("[sudo]");
});
