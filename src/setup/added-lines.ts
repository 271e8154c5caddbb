// The lines that setup adds to the end of a start-up file.
import { SHELLS } from "../request/shells.ts";
import { decoded, encoded } from "./draft.ts";
import type { RcFile } from "./rc-file.ts";
import { START_UP } from "./start-up.ts";

export const MARK = '# Added by "prompt setup"; "prompt setup --undo" removes it.';
/** What stands before the word MANPATH in each shell's line for it. */
const MANUAL_PATH_STARTS = SHELLS.map((shell) =>
  RegExp.escape(START_UP[shell].manualPathLine({ absolute: "/" }).replace(/MANPATH.*/, "")),
);
const MANUAL_PATH_LINE = String.raw`(?:${MANUAL_PATH_STARTS.join("|")})MANPATH.*\r?\n`;
const INIT_LINE = String.raw`.* init (?:${SHELLS.join("|")})\b.*\r?(?:\n|$)`;
/** A blank line, the mark, and then the line for MANPATH, the init line, or both. */
const ADDED = new RegExp(
  String.raw`(?:(?<=^|\n)\n)?# Added by "prompt setup".*\r?\n(?:(?:${MANUAL_PATH_LINE})?${INIT_LINE}|${MANUAL_PATH_LINE})`,
  "g",
);

/** The init line that setup has added to the file, if it has. */
export function addedInitLine({ content }: RcFile): string | undefined {
  const last = decoded(content.match(ADDED)?.join("") ?? "")
    .trim()
    .split("\n")
    .at(-1);
  return last?.includes(" init ") ? last : undefined;
}

export function withoutAddedLines(content: string): string {
  return content.replace(ADDED, "");
}

/** The file's content with these lines after the last one that is run: a `return` may end it early. */
export function withBlockAtEnd({ shell, content }: RcFile, block: string): string {
  const leaving = START_UP[shell].language
    .commands(content)
    .find(({ text, isTopLevel, start }) => isTopLevel && /^return\b/.test(text) && content[start - 1] === "\n");
  const at = leaving?.start ?? content.length;
  const gap = at === 0 ? "" : content[at - 1] === "\n" ? "\n" : "\n\n";
  return content.slice(0, at) + gap + encoded(block) + content.slice(at);
}
