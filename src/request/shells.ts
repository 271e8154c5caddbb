// The shells, and what each can do. Other code asks for a trait, and never compares a shell's name.

/** The shells that `prompt export` writes a script for. */
export const SCRIPT_SHELLS = ["zsh", "bash", "fish"] as const;
export type ScriptShell = (typeof SCRIPT_SHELLS)[number];

export const SHELLS = [...SCRIPT_SHELLS, "nu", "elvish", "xonsh", "tcsh"] as const;
export type Shell = (typeof SHELLS)[number];

/** Who reads a prompt's text: a shell, a terminal, or nothing that takes colours. */
export const ENCODINGS = [...SHELLS, "ansi", "plain"] as const;
export type Encoding = (typeof ENCODINGS)[number];

export interface ShellTraits {
  /** The shell's name in a sentence. */
  title: string;
  /** Whether the shell draws a right prompt itself. */
  hasRightPrompt: boolean;
  /** Whether it draws that only beside a prompt of one line. */
  rightPromptNeedsOneLine: boolean;
  /** Whether the shell has a prompt for the further lines of an unfinished command. */
  hasContinuationPrompt: boolean;
  /** Whether a prompt can shrink once its command has run. */
  hasTransientPrompt: boolean;
  /** Whether the shell can draw a saved prompt while it starts, which `prompt setup --instant` builds on. */
  hasInstantPrompt: boolean;
  /** Whether the shell can ask the terminal for its background, and keep the answer apart from the user's keys. */
  asksBackground: boolean;
  /** Whether the shell expands zsh's prompt escapes, such as `%n`. */
  hasPromptEscapes: boolean;
  /** Whether the shell has named directories, such as `~work`. */
  hasNamedDirectories: boolean;
  /** Whether the shell loads zsh's themes: those of promptinit, Oh My Zsh and Prezto, and Powerlevel10k. */
  loadsZshThemes: boolean;
  /** Whether the shell's script talks to `prompt serve` and `prompt frame`. Without them, it runs `prompt print`. */
  hasResident: boolean;
  /** How `prompt explain` reaches the resident: by a descriptor that the shell lends, or the pipes in `PROMPT_CHANNEL`. */
  explainsThrough: "descriptor" | "channel" | "nothing";
  /** When the shell draws a prompt again, after a slow segment has finished. */
  repaints: "on reply" | "on signal" | "never";
  /** Whether the shell can tell a program how many jobs it has. */
  countsJobs: boolean;
  /** Whether the shell reports the commands on the line being typed. */
  reportsTyping: boolean;
  /** Whether the shell has a hook that knows the command about to run. */
  reportsRunningCommand: boolean;
  /** Whether showing the vi mode also puts the prompt's last line before every other line that the shell reads. */
  viModeRepeatsPrompt: boolean;
  /** The vi mode that the shell means by a keymap named "default". */
  defaultKeymap: "insert" | "normal";
  /** Whether a custom segment that names no shell runs its commands in this one. */
  runsCustomCommands: boolean;
  /** Whether the shell runs a script that it is given on standard input. */
  readsScriptFromStdin: boolean;
}

/** What the shells that run `prompt print` for each prompt have in common. */
const ONE_SHOT: Omit<ShellTraits, "title"> = {
  hasRightPrompt: true,
  rightPromptNeedsOneLine: false,
  hasContinuationPrompt: false,
  hasTransientPrompt: false,
  hasInstantPrompt: false,
  asksBackground: false,
  hasPromptEscapes: false,
  hasNamedDirectories: false,
  loadsZshThemes: false,
  hasResident: false,
  explainsThrough: "nothing",
  repaints: "never",
  countsJobs: true,
  reportsTyping: false,
  reportsRunningCommand: false,
  viModeRepeatsPrompt: false,
  defaultKeymap: "insert",
  runsCustomCommands: false,
  readsScriptFromStdin: true,
};

/** The traits that are plain data. One that needs code is a `Record<Shell, …>` in the layer that has that code. */
export const SHELL_TRAITS: Readonly<Record<Shell, ShellTraits>> = {
  zsh: {
    title: "zsh",
    hasRightPrompt: true,
    rightPromptNeedsOneLine: false,
    hasContinuationPrompt: true,
    hasTransientPrompt: true,
    hasInstantPrompt: true,
    asksBackground: true,
    hasPromptEscapes: true,
    hasNamedDirectories: true,
    loadsZshThemes: true,
    hasResident: true,
    explainsThrough: "descriptor",
    repaints: "on reply",
    countsJobs: true,
    reportsTyping: true,
    reportsRunningCommand: true,
    viModeRepeatsPrompt: false,
    defaultKeymap: "insert",
    runsCustomCommands: true,
    readsScriptFromStdin: true,
  },
  bash: {
    title: "bash",
    hasRightPrompt: false,
    rightPromptNeedsOneLine: false,
    hasContinuationPrompt: true,
    hasTransientPrompt: false,
    hasInstantPrompt: false,
    asksBackground: true,
    hasPromptEscapes: false,
    hasNamedDirectories: false,
    loadsZshThemes: false,
    hasResident: true,
    explainsThrough: "channel",
    repaints: "never",
    countsJobs: true,
    reportsTyping: false,
    reportsRunningCommand: false,
    viModeRepeatsPrompt: true,
    defaultKeymap: "insert",
    runsCustomCommands: true,
    readsScriptFromStdin: true,
  },
  fish: {
    title: "fish",
    hasRightPrompt: true,
    rightPromptNeedsOneLine: false,
    hasContinuationPrompt: false,
    hasTransientPrompt: true,
    hasInstantPrompt: false,
    asksBackground: true,
    hasPromptEscapes: false,
    hasNamedDirectories: false,
    loadsZshThemes: false,
    hasResident: true,
    explainsThrough: "channel",
    repaints: "on signal",
    countsJobs: true,
    reportsTyping: false,
    reportsRunningCommand: true,
    viModeRepeatsPrompt: false,
    defaultKeymap: "normal",
    runsCustomCommands: true,
    readsScriptFromStdin: true,
  },
  nu: {
    title: "Nushell",
    hasRightPrompt: true,
    rightPromptNeedsOneLine: false,
    hasContinuationPrompt: true,
    hasTransientPrompt: true,
    hasInstantPrompt: false,
    asksBackground: false,
    hasPromptEscapes: false,
    hasNamedDirectories: false,
    loadsZshThemes: false,
    hasResident: true,
    explainsThrough: "nothing",
    repaints: "never",
    countsJobs: true,
    reportsTyping: false,
    reportsRunningCommand: true,
    viModeRepeatsPrompt: false,
    defaultKeymap: "insert",
    runsCustomCommands: false,
    readsScriptFromStdin: false,
  },
  elvish: { ...ONE_SHOT, title: "Elvish" },
  xonsh: { ...ONE_SHOT, title: "Xonsh" },
  tcsh: { ...ONE_SHOT, title: "tcsh", rightPromptNeedsOneLine: true, countsJobs: false },
};

export function isShell(name: string | undefined): name is Shell {
  return name !== undefined && Object.hasOwn(SHELL_TRAITS, name);
}

/** The traits of the shell with this name, or undefined for any other name, such as "ansi". */
export function traitsOf(name: string | undefined): ShellTraits | undefined {
  return isShell(name) ? SHELL_TRAITS[name] : undefined;
}

export type Ability = { [Key in keyof ShellTraits]: ShellTraits[Key] extends boolean ? Key : never }[keyof ShellTraits];

export function shellsWith(ability: Ability): Shell[] {
  return SHELLS.filter((shell) => SHELL_TRAITS[shell][ability]);
}

/** What a letter after a backslash stands for, in the `$'…'` of bash and zsh. */
export const ESCAPED_LETTERS: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  E: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
};
