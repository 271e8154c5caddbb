// How each shell starts: the files that it reads, and the lines that setup writes there.
import type { Shell } from "../request/shells.ts";
import { quoteForNu, quoteForPython, shellWord } from "../shell/quote.ts";
import { type Environment, xdgFolder } from "../system/environment.ts";
import { isFile } from "../system/files/files.ts";
import { dirname, isAbsolute, join } from "../system/files/paths.ts";
import { findExecutable } from "../system/processes/executables.ts";
import { quoteForSh } from "../system/processes/sh-quote.ts";
import { BOURNE } from "./languages/bourne.ts";
import type { Language } from "./languages/language.ts";
import { FISH, NU } from "./languages/others.ts";
import { ELVISH, TCSH, XONSH } from "./languages/without-resident.ts";

/** A path that is to be written in a start-up file. */
export interface WrittenPath {
  absolute: string;
  /** The same path relative to the home folder, if it lies within that. */
  fromHome?: string;
}

export interface StartUp {
  /** The path of the start-up file that setup changes. */
  rcPath: (home: string, env: Environment) => string;
  /** The files that the shell reads by itself, in order, with `rc` among them. A name may be a pattern. */
  entries: (rc: string, home: string, env: Environment) => string[];
  language: Language;
  /** The flags with which the shell parses its standard input, runs none of it, and fails if it is malformed. */
  parseFlags?: readonly string[];
  /** The files that a login shell reads in place of the start-up file. It takes the first that exists. */
  loginProfiles: readonly string[];
  /** The words that start `prompt` from PATH, even where a function or an alias has that name. */
  byName: string;
  /** A program's path, as the first word of a command. */
  programWord: (path: WrittenPath) => string;
  /** The line that runs `command`, such as `prompt init zsh`, and loads the script that it prints. */
  initLine: (command: string) => string;
  /** The line that earlier releases wrote instead, which leaves a saved script to whoever owns it. */
  uncheckedInitLine?: (command: string) => string;
  /** The file in which the init line saves the script, if it does. Undoing the setup removes it. */
  savedScript?: (home: string, env: Environment) => string;
  /** The line that adds a folder to MANPATH. An empty entry there stands for the usual folders. */
  manualPathLine: (folder: WrittenPath) => string;
  /** What a theme does to take the prompt over, as it ends the words "remove what". */
  takesPrompt: string;
}

const BASH_PROFILES = [".bash_profile", ".bash_login", ".profile"];

/** Nushell loads this folder after config.nu. */
const NU_FOLDER = "($nu.data-dir)/vendor/autoload";

/** Elvish's own check knows nothing of `edit:`. Here an unknown variable stops the text once it has been parsed. */
const PARSE_ELVISH = `use str
var complaint = (show ?(eval '$no-such-variable;'(slurp)) | slurp)
if (str:contains (str:to-lower $complaint) 'parse error') { print $complaint >&2; exit 1 }`;
const PARSE_XONSH = `import sys
try: __xonsh__.execer.parse(sys.stdin.read() + "\\n", ctx=set())
except SyntaxError as error: print(error, file=sys.stderr, flush=True); __import__("os")._exit(1)
`;

/** The folder of the zshrc, if ZDOTDIR names one. That is often set in ~/.zshenv and not exported, so zsh is asked. */
function zshFolder(env: Environment): string | undefined {
  const zsh = findExecutable("zsh", env);
  const asked =
    zsh && Bun.spawnSync([zsh, "-c", "print -rn -- $'\\0'\"${ZDOTDIR-}\""], { env, cwd: "/", timeout: 5000 });
  const folder = (asked ? asked.stdout.toString().split("\0")[1] : undefined) ?? env.ZDOTDIR;
  return folder && isAbsolute(folder) ? folder : undefined;
}

/** Nushell's folder for config or data. On macOS, it follows an XDG variable only when that is set. */
function nuFolder(env: Environment, kind: "CONFIG" | "DATA", home: string): string {
  const isApples = process.platform === "darwin" && !isAbsolute(env[`XDG_${kind}_HOME`] ?? "");
  return join(isApples ? join(home, "Library/Application Support") : (xdgFolder(env, kind) ?? home), "nushell");
}

/** The first of these files that exists, or else the first. */
function inUse(first: string, ...others: string[]): string {
  return [first, ...others].find(isFile) ?? first;
}

function xonshFile(name: string, home: string, env: Environment): string {
  return join(xdgFolder(env, "CONFIG") ?? home, "xonsh", name);
}

/** Python runs the command, since `$(…)` in Xonsh 0.13 loses some or all of the output now and then on a busy machine. */
function xonshInitLine(command: string): string {
  const [, path, rest = ""] = /^@\((".*")\)(.*)$/s.exec(command) ?? [];
  const forSh = path ? quoteForPython(quoteForSh(JSON.parse(path)) + rest) : `"${command}"`;
  return `exec(__import__("subprocess").run(${forSh}, shell=True, stdout=-1, env=\${...}.detype()).stdout)`;
}

function beside(rc: string, ...names: string[]): string[] {
  return names.map((name) => join(dirname(rc), name));
}

/** A path as one word. `home` is the shell code that stands for the home folder. */
function pathWord({ absolute, fromHome }: WrittenPath, home: string, shell: Shell): string {
  return fromHome === undefined ? shellWord(absolute, shell) : `${home}/${shellWord(fromHome, shell)}`;
}

/** A path as one word, for a shell that joins no quoted part to a bare one. */
function wholePathWord({ absolute, fromHome }: WrittenPath, shell: Shell): string {
  return fromHome && shellWord(fromHome, shell) === fromHome ? `~/${fromHome}` : shellWord(absolute, shell);
}

export const START_UP: Readonly<Record<Shell, StartUp>> = {
  zsh: {
    rcPath: (home, env) => join(zshFolder(env) ?? home, ".zshrc"),
    entries: (rc, home) => [join(home, ".zshenv"), ...beside(rc, ".zshenv", ".zprofile", ".zshrc", ".zlogin")],
    language: BOURNE,
    parseFlags: ["-f", "-n"],
    byName: "command prompt",
    loginProfiles: [],
    programWord: (path) => pathWord(path, "~", "zsh"),
    initLine: (command) => `eval "$(${command})"`,
    manualPathLine: (folder) => `export MANPATH="\${MANPATH-}":${pathWord(folder, '"$HOME"', "zsh")}`,
    takesPrompt: "sets PS1",
  },
  bash: {
    rcPath: (home) => join(home, ".bashrc"),
    entries: (rc) => [
      rc,
      ...beside(rc, ...BASH_PROFILES)
        .filter(isFile)
        .slice(0, 1),
    ],
    language: BOURNE,
    // A bashrc may turn extglob on before it uses it.
    parseFlags: ["--norc", "-O", "extglob", "-n"],
    byName: "command prompt",
    loginProfiles: BASH_PROFILES,
    programWord: (path) => pathWord(path, "~", "bash"),
    initLine: (command) => `eval "$(${command})"`,
    manualPathLine: (folder) => `export MANPATH="\${MANPATH-}":${pathWord(folder, '"$HOME"', "bash")}`,
    takesPrompt: "sets PS1",
  },
  fish: {
    rcPath: (home, env) => join(xdgFolder(env, "CONFIG") ?? home, "fish", "config.fish"),
    entries: (rc) => beside(rc, "conf.d/*.fish", "config.fish", "functions/fish_prompt.fish"),
    language: FISH,
    parseFlags: ["--no-execute"],
    byName: "command prompt",
    loginProfiles: [],
    programWord: (path) => pathWord(path, "~", "fish"),
    initLine: (command) => `${command} | source`,
    manualPathLine: (folder) => `set -gx MANPATH "$MANPATH":${pathWord(folder, '"$HOME"', "fish")}`,
    takesPrompt: "defines fish_prompt",
  },
  nu: {
    rcPath: (home, env) => join(nuFolder(env, "CONFIG", home), "config.nu"),
    entries: (rc, home, env) => [
      ...beside(rc, "env.nu", "config.nu", "login.nu"),
      join(nuFolder(env, "DATA", home), "vendor/autoload/*.nu"),
      ...beside(rc, "autoload/*.nu"),
    ],
    language: NU,
    parseFlags: ["--no-config-file", "--stdin", "--commands", "$in | nu-check --debug"],
    byName: "prompt",
    loginProfiles: [],
    programWord: (path) => wholePathWord(path, "nu"),
    // Nushell cannot run text that it has not read beforehand, so the line saves the script where it is loaded next.
    initLine: (command) => `^${command} --save $"${NU_FOLDER}/prompt.nu"`,
    uncheckedInitLine: (command) =>
      `^${command} | collect {|script| mkdir $"${NU_FOLDER}"; $script | save -f $"${NU_FOLDER}/prompt.nu" }`,
    savedScript: (home, env) => join(nuFolder(env, "DATA", home), "vendor/autoload/prompt.nu"),
    manualPathLine: ({ absolute }) => `$env.MANPATH = ($env.MANPATH? | default "") + ":" + ${quoteForNu(absolute)}`,
    takesPrompt: "sets PROMPT_COMMAND",
  },
  elvish: {
    rcPath: (home, env) => inUse(join(xdgFolder(env, "CONFIG") ?? home, "elvish/rc.elv"), join(home, ".elvish/rc.elv")),
    entries: (rc) => [rc],
    language: ELVISH,
    parseFlags: ["-c", PARSE_ELVISH],
    byName: "prompt",
    loginProfiles: [],
    programWord: (path) => pathWord(path, "~", "elvish"),
    initLine: (command) => `eval (${command} | slurp)`,
    manualPathLine: (folder) => `set E:MANPATH = $E:MANPATH":"${pathWord(folder, "$E:HOME", "elvish")}`,
    takesPrompt: "sets edit:prompt",
  },
  xonsh: {
    rcPath: (home, env) => inUse(join(home, ".xonshrc"), xonshFile("rc.xsh", home, env)),
    entries: (_, home, env) => [
      xonshFile("rc.xsh", home, env),
      join(home, ".xonshrc"),
      xonshFile("rc.d/*.xsh", home, env),
    ],
    language: XONSH,
    parseFlags: ["--no-rc", "-c", PARSE_XONSH],
    byName: "prompt",
    loginProfiles: [],
    programWord: (path) => wholePathWord(path, "xonsh"),
    initLine: xonshInitLine,
    manualPathLine: ({ absolute }) => `$MANPATH = [*(\${...}.get("MANPATH") or [""]), ${quoteForPython(absolute)}]`,
    takesPrompt: "sets $PROMPT",
  },
  tcsh: {
    // tcsh reads ~/.cshrc only when there is no ~/.tcshrc.
    rcPath: (home) => inUse(join(home, ".tcshrc"), join(home, ".cshrc")),
    entries: (rc) => [rc, ...beside(rc, ".login")],
    language: TCSH,
    parseFlags: ["-f", "-n"],
    byName: "prompt",
    loginProfiles: [],
    programWord: (path) => pathWord(path, "~", "tcsh"),
    // Scripts read the file too, and so may another csh.
    initLine: (command) => `if ($?tcsh && $?prompt) eval "\`${command}\`"`,
    manualPathLine: (folder) => `setenv MANPATH "\`printenv MANPATH\`":${pathWord(folder, '"$HOME"', "tcsh")}`,
    takesPrompt: "sets the precmd alias",
  },
};
