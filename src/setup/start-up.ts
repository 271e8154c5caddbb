// How each shell starts: the files that it reads, and the lines that setup writes there.
import type { Shell } from "../request/shells.ts";
import { quoteForNu, shellWord } from "../shell/quote.ts";
import { type Environment, xdgFolder } from "../system/environment.ts";
import { readFolder } from "../system/files/files.ts";
import { isAbsolute, join } from "../system/files/paths.ts";
import { findExecutable } from "../system/processes/executables.ts";

/** A path that is to be written in a start-up file. */
export interface WrittenPath {
  absolute: string;
  /** The same path relative to the home folder, if it lies within that. */
  fromHome?: string;
}

export interface StartUp {
  /** The path of the start-up file that setup changes. */
  rcPath: (home: string, env: Environment) => string;
  /** The other files that may load a theme. `folder` holds the start-up file. */
  themeFiles: (folder: string, home: string) => string[];
  /** The files that a login shell reads in place of the start-up file. It takes the first that exists. */
  loginProfiles: readonly string[];
  /** A program's path, as the first word of a command. */
  programWord: (path: WrittenPath) => string;
  /** The line that runs `command`, such as `prompt init zsh`, and loads the script that it prints. */
  initLine: (command: string) => string;
  /** The file in which the init line saves the script, if it does. Undoing the setup removes it. */
  savedScript?: (home: string, env: Environment) => string;
  /** The line that adds a folder to MANPATH. An empty entry there stands for the usual folders. */
  manualPathLine: (folder: WrittenPath) => string;
  /** What a theme does to take the prompt over, as it ends the words "remove what". */
  takesPrompt: string;
}

/** The files in which zsh's plugin managers list what they load. */
const PLUGIN_LISTS = [".zsh_plugins.txt", ".zimrc", ".zpreztorc", ".antigenrc", ".zprofile", ".zlogin", ".zshenv"];

/** Nushell loads this folder after config.nu. The script is collected first, so that no other shell reads half of it. */
const SAVE_FOR_NU =
  'collect {|script| mkdir $"($nu.data-dir)/vendor/autoload"; $script | save -f $"($nu.data-dir)/vendor/autoload/prompt.nu" }';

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

/** A path as one word. `home` is the shell code that stands for the home folder. */
function pathWord({ absolute, fromHome }: WrittenPath, home: string, shell: Shell): string {
  return fromHome === undefined ? shellWord(absolute, shell) : `${home}/${shellWord(fromHome, shell)}`;
}

export const START_UP: Readonly<Record<Shell, StartUp>> = {
  zsh: {
    rcPath: (home, env) => join(zshFolder(env) ?? home, ".zshrc"),
    themeFiles: (folder, home) => [
      ...PLUGIN_LISTS.map((name) => join(folder, name)),
      join(home, ".config/sheldon/plugins.toml"),
    ],
    loginProfiles: [],
    programWord: (path) => pathWord(path, "~", "zsh"),
    initLine: (command) => `eval "$(${command})"`,
    manualPathLine: (folder) => `export MANPATH="\${MANPATH-}":${pathWord(folder, '"$HOME"', "zsh")}`,
    takesPrompt: "sets PS1",
  },
  bash: {
    rcPath: (home) => join(home, ".bashrc"),
    themeFiles: (folder) => [".bash_profile", ".bash_aliases"].map((name) => join(folder, name)),
    loginProfiles: [".bash_profile", ".bash_login", ".profile"],
    programWord: (path) => pathWord(path, "~", "bash"),
    initLine: (command) => `eval "$(${command})"`,
    manualPathLine: (folder) => `export MANPATH="\${MANPATH-}":${pathWord(folder, '"$HOME"', "bash")}`,
    takesPrompt: "sets PS1",
  },
  fish: {
    rcPath: (home, env) => join(xdgFolder(env, "CONFIG") ?? home, "fish", "config.fish"),
    themeFiles: (folder) => (readFolder(join(folder, "conf.d")) ?? []).map(({ name }) => join(folder, "conf.d", name)),
    loginProfiles: [],
    programWord: (path) => pathWord(path, "~", "fish"),
    initLine: (command) => `${command} | source`,
    manualPathLine: (folder) => `set -gx MANPATH "$MANPATH":${pathWord(folder, '"$HOME"', "fish")}`,
    takesPrompt: "defines fish_prompt",
  },
  nu: {
    rcPath: (home, env) => join(nuFolder(env, "CONFIG", home), "config.nu"),
    themeFiles: () => [],
    loginProfiles: [],
    // Nushell joins no quoted part to a bare one.
    programWord: ({ absolute, fromHome }) =>
      fromHome && shellWord(fromHome, "nu") === fromHome ? `~/${fromHome}` : shellWord(absolute, "nu"),
    // Nushell cannot run text that it has not read beforehand, so the line saves the script where it is loaded next.
    initLine: (command) => `^${command} | ${SAVE_FOR_NU}`,
    savedScript: (home, env) => join(nuFolder(env, "DATA", home), "vendor/autoload/prompt.nu"),
    manualPathLine: ({ absolute }) => `$env.MANPATH = ($env.MANPATH? | default "") + ":" + ${quoteForNu(absolute)}`,
    takesPrompt: "sets PROMPT_COMMAND",
  },
};
