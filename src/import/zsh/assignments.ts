import { bounded, boundsOf, expandList, expandText, textOf, type Value, type Variables } from "./expand.ts";
import type { Argument, Word } from "./syntax.ts";

export interface Assignment {
  name: string;
  subscript?: string;
  appends: boolean;
  /** What follows the `=`. */
  word: Word;
  members?: Word[];
}

/** Splits an assignment at its `=`. `target` is all that stands before it. */
export function splitAtEquals(word: Word): { target: Word; value: Word } | undefined {
  const index = word.findIndex((part) => part.kind === "text" && part.text.includes("="));
  const part = word[index];
  if (part?.kind !== "text") return undefined;
  const at = part.text.indexOf("=");
  return {
    target: [...word.slice(0, index), { ...part, text: part.text.slice(0, at) }],
    value: [{ ...part, text: part.text.slice(at + 1) }, ...word.slice(index + 1)],
  };
}

export function readAssignment(target: string | undefined, word: Word, { members }: Argument): Assignment | undefined {
  const [, name, subscript, plus] = /^([A-Za-z_]\w*)(?:\[(.*)\])?(\+?)$/s.exec(target ?? "") ?? [];
  return name ? { name, subscript, appends: plus === "+", word, members } : undefined;
}

/** The value that the variable holds after the assignment. */
export function assignedValue({ name, subscript, appends, word, members }: Assignment, variables: Variables): Value {
  const given = members ? expandList(members, variables) : expandText(word, variables);
  if (!appends && subscript === undefined) return given;
  const old = variables.get(name) ?? (members ? [] : "");
  const isText = typeof old === "string" && typeof given === "string";
  const pieces = isText ? [...old] : [old].flat();
  variables.spend(textOf(old).length >> 6);
  const [start, end] =
    subscript === undefined ? [pieces.length, pieces.length] : boundsOf(subscript, pieces.length, variables);
  const changed = [...pieces.slice(0, start), ...[given].flat(), ...pieces.slice(end)];
  return bounded(isText ? changed.join("") : changed);
}
