// What a variable will hold once a shell runs the script: src/format/value.ts, with the parts that are not known yet.
import type { Case, Test, Word } from "./code.ts";

export type ScriptValue =
  | undefined
  | {
      kind: "span";
      /** The kind of span. "output" is a command's output, whose colours pass through. */
      type: "data" | "fill" | "newline" | "output";
      word: Word;
      /** A call that leaves the word's value in place. The value then counts as not empty. */
      before?: string;
      style?: string;
    }
  | { kind: "markup"; source: string }
  | { kind: "nested"; source: string; resolver: Resolver }
  | { kind: "choice"; cases: readonly Case<ScriptValue>[] }
  | { kind: "sequence"; values: readonly ScriptValue[] }
  | { kind: "repeated"; next: string; value: ScriptValue; filled: Test }
  | { kind: "block"; attached: boolean; value: ScriptValue };

/** Gives the names in a format their values. */
export interface Resolver {
  variable: (name: string) => ScriptValue;
  /** The text of a variable in style position, case by case. */
  style: (name: string) => readonly Case<string>[] | undefined;
}

export function scriptData(word: Word, before?: string): ScriptValue {
  return { kind: "span", type: "data", word, before };
}

export function scriptMarkup(source: string): ScriptValue {
  return { kind: "markup", source };
}

export function resolverOf(
  variables: Readonly<Record<string, ScriptValue>>,
  style: Resolver["style"] = () => undefined,
): Resolver {
  return { variable: (name) => (Object.hasOwn(variables, name) ? variables[name] : undefined), style };
}

export function scriptNested(source: string, variables: Readonly<Record<string, ScriptValue>> = {}): ScriptValue {
  return { kind: "nested", source, resolver: resolverOf(variables) };
}

/** The value of the first case that holds. */
export function choice(...cases: Case<ScriptValue>[]): ScriptValue {
  return { kind: "choice", cases };
}

export function when(test: Test, value: ScriptValue): ScriptValue {
  return choice([test, value]);
}
