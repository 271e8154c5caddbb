import { join } from "../system/files/paths.ts";
import { readProjectText } from "../system/files/project-file.ts";
import { KIB } from "../system/limits.ts";

/** Reads a folder's own `CVS` files. `Tag` holds a letter for its kind, and then a branch, tag or date. */
export function readCvsFolder(folder: string): { module: string | undefined; sticky: string | undefined } {
  const firstLine = (name: string): string | undefined =>
    readProjectText(join(folder, "CVS", name), 64 * KIB)?.match(/^.*/)?.[0];
  return { module: firstLine("Repository"), sticky: firstLine("Tag")?.slice(1) };
}
