import { say } from "../console/say.ts";
import { printable } from "../format/text.ts";
import { messageOf } from "../system/errors.ts";
import { realPath } from "../system/files/files.ts";
import { write } from "../system/stdio/output.ts";
import { replaceFile } from "../user-files/write.ts";
import type { RcFile } from "./rc-file.ts";

function linesOf({ content }: RcFile): string[] {
  const text = Buffer.from(content, "latin1").toString();
  return text.match(/[^\r\n]+/g) ?? [];
}

/** The lines that one file has, or has more often, than the other. */
function linesOnlyIn(file: RcFile, other: RcFile): string[] {
  const unmatched = new Map<string, number>();
  for (const line of linesOf(other)) unmatched.set(line, (unmatched.get(line) ?? 0) + 1);
  return linesOf(file).filter((line) => {
    const count = unmatched.get(line) ?? 0;
    unmatched.set(line, count - 1);
    return count <= 0;
  });
}

/** Shows the change, then writes it and keeps a backup, unless this is a dry run. */
export function changeRcFile(rc: RcFile, changed: RcFile, isDry: boolean): void {
  const target = realPath(rc.path) ?? rc.path;
  say(`${rc.path}${target === rc.path ? "" : ` (a link to ${target})`}:`);
  // Not wrapped, so that they can be copied.
  for (const line of linesOnlyIn(rc, changed)) write(`- ${printable(line)}\n`);
  for (const line of linesOnlyIn(changed, rc)) write(`+ ${printable(line)}\n`);
  if (isDry) return void say("Nothing was written.");
  try {
    const backup = replaceFile(rc.path, Buffer.from(changed.content, "latin1"));
    if (backup) say(`The old file is kept as ${backup}.`);
  } catch (error) {
    throw new Error(`${messageOf(error)}; make the change above where this file comes from`);
  }
  say(`Open a new terminal, or run: exec ${rc.shell}`);
}
