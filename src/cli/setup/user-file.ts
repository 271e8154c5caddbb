// Changes a file that belongs to the user: never without a copy, and never by replacing a symbolic link.
import { chmodSync, chownSync, constants, copyFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { codeOf } from "../../system/errors.ts";
import { isWritable, linkStat, realPath, stat } from "../../system/files.ts";
import { dirname } from "../../system/paths.ts";

function backUp(path: string): string {
  let copy = `${path}.backup`;
  for (let number = 2; linkStat(copy); number++) copy = `${path}.backup-${number}`;
  copyFileSync(path, copy, constants.COPYFILE_EXCL);
  return copy;
}

function createFile(path: string, content: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  } catch (error) {
    throw codeOf(error) === "ENOENT" && linkStat(path)
      ? new Error(`${path} links into a folder that is missing`)
      : error;
  }
}

/** Gives the path of the backup, when there was a file to back up. */
export function replaceFile(path: string, content: string | Uint8Array): string | undefined {
  const old = stat(path);
  if (!old) {
    createFile(path, content);
    return undefined;
  }
  if (!old.isFile()) throw new Error(`${path} is not a regular file`);
  if (!isWritable(path)) throw new Error(`${path} is read-only`);
  const backup = backUp(path);
  const target = realPath(path) ?? path;
  // A rename is safe against a full disk, but would part hard links, and needs the right to write to the folder.
  if (old.nlink > 1 || !isWritable(dirname(target))) {
    writeFileSync(target, content);
    return backup;
  }
  const temporary = `${target}.${process.pid}`;
  try {
    writeFileSync(temporary, content, { flag: "wx", mode: 0o600 });
    if (process.getuid?.() === 0) chownSync(temporary, old.uid, old.gid);
    chmodSync(temporary, old.mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
  return backup;
}
