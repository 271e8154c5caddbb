// The parts of a zsh script that the reader tells apart.

export interface Parameter {
  kind: "parameter";
  quoted: boolean;
  /** The letters in `${(flags)name}`. */
  flags: string;
  /** `#` for the length, `+` for whether it is set. */
  prefix: string;
  /** A name, or what is nested in its place. */
  subject: string | Word;
  subscript?: string;
  operator: string;
  operand: Word;
  /** What `/` and `//` put in place of a match. */
  replacement: Word;
}

export type Part =
  | { kind: "text"; text: string; quoted: boolean }
  | Parameter
  | { kind: "arithmetic"; source: string }
  /** The output of a command, which is never run. */
  | { kind: "output"; source: string };

export type Word = readonly Part[];

export interface Argument {
  word: Word;
  /** The list after `name=`. */
  members?: Word[];
}

export interface Branch {
  condition: Statement[];
  body: Statement[];
}

export type Form =
  | { kind: "command"; arguments: Argument[] }
  | { kind: "chain"; first: Statement; rest: { operator: string; statement: Statement }[] }
  | { kind: "not"; statement: Statement }
  | { kind: "if"; branches: Branch[]; otherwise: Statement[] }
  | { kind: "case"; word: Word; arms: { patterns: Word[]; body: Statement[] }[] }
  | { kind: "for"; name: string; words: Word[]; body: Statement[] }
  /** `while` and the like, whose rounds cannot be counted. */
  | { kind: "loop"; body: Statement[] }
  | { kind: "block"; body: Statement[] }
  | { kind: "subshell" }
  /** A function's definition. An anonymous function runs at once. */
  | { kind: "function"; name?: string; body: Statement[] }
  | { kind: "test"; words: Word[] }
  | { kind: "arithmetic"; source: string };

/** A statement, with the offsets of its `start` and `end` in the text. */
export type Statement = Form & { start: number; end: number };

export interface Script {
  statements: Statement[];
  /** The offset of the first thing that is not zsh, and what it is. */
  fault?: { at: number; message: string };
}

export function plain(text: string): Word {
  return [{ kind: "text", text, quoted: false }];
}

/** The text of a word that needs no expansion. */
export function literalOf(word: Word): string | undefined {
  return word.every((part) => part.kind === "text") ? word.map((part) => part.text).join("") : undefined;
}

/** Thrown for what only running the script could tell. */
export class Unknowable extends Error {}
