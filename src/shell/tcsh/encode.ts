import { cellWidth, graphemes } from "../../format/text.ts";

/** One cell as tcsh counts, which draws nothing: its only visible character is the end of a reset. */
const EMPTY_CELL = "\x01\x1b[0\x02m";

/**
 * tcsh sends a sequence along with the character after it, and so loses one that ends a line, such as the last reset.
 * There the last character moves into the sequence, and empty cells stand for its width.
 */
function keepingLastSequence(line: string): string {
  const [, before = "", text = "", sequence] = /^(.*?)([^\x01\x02]*)\x01([^\x02]*)\x02$/s.exec(line) ?? [];
  if (sequence === undefined) return line;
  const characters = graphemes(text);
  let moved = "";
  while (characters.length > 0 && cellWidth(moved) === 0) moved = characters.pop() + moved;
  if (cellWidth(moved) === 0) return before;
  return `${before}${characters.join("")}\x01${moved}${sequence}\x02${EMPTY_CELL.repeat(cellWidth(moved))}`;
}

function escaped(character: string): string {
  const special: Readonly<Record<string, string>> = { "%": "%%", "\x01": "%{", "\x02": "%}" };
  return special[character] ?? `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
}

/** Rewrites a prompt whose sequences are marked as for Readline. The result is one line, for backquotes to keep whole. */
export function forTcsh(marked: string): string {
  const lines = marked.replaceAll("\x02\x01", "").split("\n").map(keepingLastSequence);
  return lines.join("\n").replace(/[%\\^!\0-\x1f]/g, escaped);
}
