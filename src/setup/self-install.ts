// The copies of the executable that setup makes in the user's home.
import {
  chmodSync,
  copyFileSync,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { type Environment, homeFolder } from "../system/environment.ts";
import { linkStat, realPath } from "../system/files/files.ts";
import { dirname, join, relative } from "../system/files/paths.ts";
import { quoteForSh } from "../system/processes/sh-quote.ts";

export interface OwnPaths {
  /** Where a downloaded executable goes. */
  command: string;
  /** A script that starts the original executable, or `spare` once that has been removed. */
  launcher: string;
  spare: string;
  manuals: string;
}

/** Text that every release of the executable holds. */
const SIGNATURE = "prompt setup --undo";

export function ownPaths(home: string): OwnPaths {
  return {
    command: join(home, ".local/bin/prompt"),
    launcher: join(home, ".local/share/prompt/bin/prompt"),
    spare: join(home, ".local/share/prompt/bin/spare/prompt"),
    manuals: join(home, ".local/share/man"),
  };
}

const pageIn = ({ manuals }: OwnPaths): string => join(manuals, "man1/prompt.1");

/** Replaces a file atomically, since running shells may be starting the old one. */
function put(path: string, make: (temporary: string) => void): void {
  const temporary = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    make(temporary);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

function copyExecutable(from: string, to: string): void {
  copyFileSync(from, to);
  chmodSync(to, 0o755);
}

function writeManual(own: OwnPaths, page: string): void {
  // A link is npm's, which would refuse to install again over a file.
  if (!linkStat(pageIn(own))?.isSymbolicLink()) put(pageIn(own), (path) => writeFileSync(path, page));
}

/** Links it as an older npm does, which can then install over it. */
export function linkManual(page: string, link: string): void {
  put(link, (path) => symlinkSync(relative(dirname(link), page), path));
}

function isOurCopy(path: string): boolean {
  return Boolean(linkStat(path)?.isFile()) && readFileSync(path).includes(SIGNATURE);
}

export function installDownload(executable: string, own: OwnPaths, page: string): void {
  if (linkStat(own.command) && !isOurCopy(own.command)) {
    const target = realPath(own.command) ?? own.command;
    const what = target === own.command ? "something else" : `a link to ${target}`;
    throw new Error(`${own.command} is ${what}; uninstall or move that, and run this again`);
  }
  put(own.command, (path) => copyExecutable(executable, path));
  writeManual(own, page);
}

/** Installs a spare copy and a launcher. The launcher prefers the original, so an upgrade with npm takes effect. */
export function keepSpare(executable: string, own: OwnPaths, page: string): void {
  put(own.spare, (path) => {
    try {
      // It takes no room while the original is there.
      linkSync(executable, path);
    } catch {
      copyExecutable(executable, path);
    }
  });
  const script = `#!/bin/sh
# Written by "prompt setup". The spare serves once the first is removed.
for executable in ${[executable, own.spare].map(quoteForSh).join(" ")}; do
  [ -x "$executable" ] && break
done
exec "$executable" "$@"
`;
  put(own.launcher, (path) => writeFileSync(path, script, { mode: 0o755 }));
  writeManual(own, page);
}

/** What setup has installed, and no package manager will remove. */
export function copiesLeft(env: Environment): string[] {
  const own = ownPaths(homeFolder(env) ?? "/");
  return [
    ...(isOurCopy(own.command) ? [own.command] : []),
    ...(linkStat(own.launcher) ? [dirname(own.launcher)] : []),
    ...(linkStat(pageIn(own))?.isFile() ? [pageIn(own)] : []),
  ];
}
