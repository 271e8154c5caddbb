// Changes a file that belongs to the user: in one step, through any symbolic link, and keeping its mode and owner.
import { chmodSync, chownSync, constants, copyFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { codeOf } from "../system/errors.ts";
import { isWritable, linkStat, realPath, stat } from "../system/files/files.ts";
import { basename, dirname, join } from "../system/files/paths.ts";

function backupName(path: string, isHidden: boolean, number: number): string {
  const name = isHidden ? join(dirname(path), `.${basename(path)}`) : path;
  return number === 1 ? `${name}.backup` : `${name}.backup-${number}`;
}

/** The backups of one kind, oldest first, and then the name for the next. */
function backupNames(path: string, isHidden: boolean): [taken: string[], free: string] {
  const taken: string[] = [];
  while (linkStat(backupName(path, isHidden, taken.length + 1)))
    taken.push(backupName(path, isHidden, taken.length + 1));
  return [taken, backupName(path, isHidden, taken.length + 1)];
}

export function backupsOf(path: string): string[] {
  return [false, true].flatMap((isHidden) => backupNames(path, isHidden)[0]);
}

/** Renames a file to the name of its next backup, and gives that. */
export function moveAside(path: string): string {
  const [, free] = backupNames(path, false);
  renameSync(path, free);
  return free;
}

function backUp(path: string, isHidden: boolean): string {
  const [, copy] = backupNames(path, isHidden);
  copyFileSync(path, copy, constants.COPYFILE_EXCL);
  return copy;
}

function writeInOneStep(target: string, content: string | Uint8Array, old: ReturnType<typeof stat>): void {
  const temporary = `${target}.${process.pid}`;
  try {
    writeFileSync(temporary, content, { flag: "wx", mode: old ? 0o600 : 0o666, flush: true });
    if (old && process.getuid?.() === 0) chownSync(temporary, old.uid, old.gid);
    if (old) chmodSync(temporary, old.mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

function createFile(path: string, content: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    // A link to a file that is not there yet makes that file.
    if (linkStat(path)) writeFileSync(path, content);
    else writeInOneStep(path, content, undefined);
  } catch (error) {
    throw codeOf(error) === "ENOENT" && linkStat(path)
      ? new Error(`${path} links into a folder that is missing`)
      : error;
  }
}

export function requireWritable(path: string): void {
  if (!stat(path)?.isFile()) throw new Error(`${path} is not a regular file`);
  if (!isWritable(path)) throw new Error(`${path} is read-only`);
}

export function writeUserFile(path: string, content: string | Uint8Array): void {
  const old = stat(path);
  if (!old) {
    createFile(path, content);
    return;
  }
  requireWritable(path);
  const target = realPath(path) ?? path;
  // A rename is safe against a full disk, but would part hard links, and needs the right to write to the folder.
  if (old.nlink > 1 || !isWritable(dirname(target))) writeFileSync(target, content);
  else writeInOneStep(target, content, old);
}

/** Puts a file in the place of a link, and leaves what that led to as it is. */
export function replaceLink(path: string, content: string | Uint8Array): void {
  writeInOneStep(path, content, undefined);
}

/** Gives the path of the backup, when there was a file to back up. */
export function replaceFile(
  path: string,
  content: string | Uint8Array,
  { isBackupHidden = false } = {},
): string | undefined {
  if (stat(path)) requireWritable(path);
  const backup = stat(path) && backUp(path, isBackupHidden);
  writeUserFile(path, content);
  return backup;
}
