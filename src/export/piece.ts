// What a variable will hold once a shell runs the script: src/format/value.ts, with the parts that are not known yet.
import type { Case, Test, Word } from "./code.ts";

export type Piece =
  | undefined
  | {
      kind: "span";
      /** "output" is a command's, whose colours pass through. */
      type: "data" | "fill" | "newline" | "output";
      word: Word;
      /** A call that leaves the word's value in place. The value then counts as not empty. */
      before?: string;
      style?: string;
    }
  | { kind: "markup"; source: string }
  | { kind: "nested"; source: string; scope: Scope }
  | { kind: "choice"; cases: readonly Case<Piece>[] }
  | { kind: "sequence"; pieces: readonly Piece[] }
  | { kind: "repeated"; next: string; piece: Piece; filled: Test }
  | { kind: "block"; attached: boolean; piece: Piece };

export interface Scope {
  variable: (name: string) => Piece;
  /** The text of a variable in style position, case by case. */
  style: (name: string) => readonly Case<string>[] | undefined;
}

export function data(word: Word, before?: string): Piece {
  return { kind: "span", type: "data", word, before };
}

export function markup(source: string): Piece {
  return { kind: "markup", source };
}

export function scopeOf(variables: Readonly<Record<string, Piece>>, style: Scope["style"] = () => undefined): Scope {
  return { variable: (name) => (Object.hasOwn(variables, name) ? variables[name] : undefined), style };
}

export function nested(source: string, variables: Readonly<Record<string, Piece>> = {}): Piece {
  return { kind: "nested", source, scope: scopeOf(variables) };
}

/** The first case that holds. */
export function choice(...cases: Case<Piece>[]): Piece {
  return { kind: "choice", cases };
}

export function when(test: Test, piece: Piece): Piece {
  return choice([test, piece]);
}
