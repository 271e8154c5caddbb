import { existsSync, lstatSync, readdirSync } from "node:fs";
import type { Sandbox } from "../../support/sandbox.ts";

/** The places in a sandbox's home where the shapes keep a work tree, a git directory or an index. */
const PLACES = ["project", "store", "source", "bare", "index"];
const DAEMON_SOCKET = "fsmonitor--daemon.ipc";

function describe(path: string, isSparse: boolean, lines: string[]) {
  const found = lstatSync(path, { bigint: true, throwIfNoEntry: false });
  // Git's daemon, which the user has started, keeps files of its own there.
  if (!found || path.endsWith("/fsmonitor--daemon")) return;
  // So that they do not expire, any git sets the time of a shared index that it reads, and of a sparse index's trees.
  const isKeptAlive = path.includes("/sharedindex.") || (isSparse && found.isFile() && path.includes("/objects/"));
  const times = isKeptAlive ? "" : `${found.mtimeNs} ${found.ctimeNs}`;
  lines.push(`${path} ${found.uid} ${found.size} ${times}`);
  // A mounted folder whose source has been removed has no links, and cannot be listed.
  if (found.isDirectory() && found.nlink > 0)
    for (const name of readdirSync(path)) describe(`${path}/${name}`, isSparse, lines);
}

/** The files of the repository that are made, changed or removed during some work, even if only for a moment. */
export async function writtenDuring(box: Sandbox, work: () => Promise<unknown>) {
  const isSparse = existsSync(box.path(".git/info/sparse-checkout"));
  const look = () => {
    const lines: string[] = [];
    for (const place of PLACES) describe(box.path(`~/${place}`), isSparse, lines);
    return new Set(lines);
  };
  const before = look();
  await work();
  const after = look();
  // Git's daemon for Linux can die when a folder goes away, and its socket goes with it. A new socket still counts.
  const socketIn = (lines: Set<string>) => lines.values().find((line) => line.includes(`/${DAEMON_SOCKET} `));
  const gitDir = !socketIn(after) && socketIn(before)?.split(`/${DAEMON_SOCKET}`)[0];
  const isDaemons = (line: string) => gitDir && [gitDir, `${gitDir}/${DAEMON_SOCKET}`].includes(line.split(" ")[0]);
  return [...after.symmetricDifference(before)].filter((line) => !isDaemons(line));
}
