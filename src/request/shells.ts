/** The shells that `prompt export` writes a script for. */
export const SCRIPT_SHELLS = ["zsh", "bash", "fish"] as const;
export type ScriptShell = (typeof SCRIPT_SHELLS)[number];

export const SHELLS = [...SCRIPT_SHELLS, "nu"] as const;
export type Shell = (typeof SHELLS)[number];

/** Who reads a prompt's text: a shell, a terminal, or nothing that takes colours. */
export const ENCODINGS = [...SHELLS, "ansi", "plain"] as const;
export type Encoding = (typeof ENCODINGS)[number];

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
