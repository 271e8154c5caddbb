import { join } from "../system/files/paths.ts";
import { readProjectText } from "../system/files/project-file.ts";
import { KIB } from "../system/limits.ts";

/** Each folder of a working copy has these of its own. `Tag` is a letter for its kind, then a branch, tag or date. */
export function readCvsFolder(folder: string): { module: string | undefined; sticky: string | undefined } {
  const firstLine = (name: string): string | undefined =>
    readProjectText(join(folder, "CVS", name), 64 * KIB)?.match(/^.*/)?.[0];
  return { module: firstLine("Repository"), sticky: firstLine("Tag")?.slice(1) };
}
