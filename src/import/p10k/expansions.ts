// CONTENT_EXPANSION and VISUAL_IDENTIFIER_EXPANSION: templates over what a segment knows.
import { expandText } from "../zsh/expand.ts";
import type { ZshReading } from "../zsh/reading.ts";
import { literalOf, type Parameter, Unknowable, type Word } from "../zsh/syntax.ts";
import { parseTemplate } from "../zsh/words.ts";
import type { Piece } from "./cells.ts";

/** What stands in our format for each variable whose value comes only with the prompt. */
export type Slots = Readonly<Record<string, readonly Piece[]>>;

const [OPEN, ELSE, CLOSE] = [{ markup: "(" }, { markup: "$|" }, { markup: ")" }];

function fillSlot(slot: readonly Piece[], parameter: Parameter, operand: () => Piece[]): readonly Piece[] {
  const { operator, prefix, flags, subscript } = parameter;
  if (prefix || flags || subscript) throw new Unknowable();
  // Doubling each % is needless here, and a value seldom has a space to take out.
  if (operator === "" || (operator === "//" && /^[% ]$/.test(literalOf(parameter.operand) ?? ""))) return slot;
  if (operator === ":-") return [OPEN, ...slot, ELSE, ...operand(), CLOSE];
  // A group shows when a variable inside it does, so the one that is tested must be inside.
  if (operator === ":+" && slot.every((piece) => operand().includes(piece))) return [OPEN, ...operand(), CLOSE];
  throw new Unknowable();
}

function piecesOf(word: Word, slots: Slots, reading: ZshReading): Piece[] {
  return word.flatMap((part) => {
    if (part.kind !== "parameter" || typeof part.subject !== "string" || !Object.hasOwn(slots, part.subject)) {
      return expandText([part], reading);
    }
    const operand = /^:[-+]$/.test(part.operator) ? piecesOf(part.operand, slots, reading) : [];
    return fillSlot(slots[part.subject] ?? [], part, () => operand);
  });
}

/**
 * A zsh template as pieces of a format, given the variables in `known`. Throws Unknowable for what a format
 * cannot say.
 */
export function expandTemplate(
  template: string,
  reading: ZshReading,
  known: Readonly<Record<string, string>>,
  slots: Slots = {},
): Piece[] {
  for (const [name, value] of Object.entries(known)) reading.globals.set(name, value);
  try {
    // An escape may be spelled across parts, as in `%F{$grey}`.
    return piecesOf(parseTemplate(template), slots, reading).reduce<Piece[]>((pieces, piece) => {
      const last = pieces.at(-1);
      if (typeof last === "string" && typeof piece === "string") pieces[pieces.length - 1] = last + piece;
      else pieces.push(piece);
      return pieces;
    }, []);
  } finally {
    for (const name of Object.keys(known)) reading.globals.delete(name);
  }
}
