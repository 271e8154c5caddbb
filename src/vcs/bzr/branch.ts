// What `.bzr` says without running Breezy, which is slow to start and may ask a server.
import { isDirectory } from "../../system/files/files.ts";
import { basename, join } from "../../system/files/paths.ts";
import { readProjectText } from "../../system/files/project-file.ts";
import { KIB } from "../../system/limits.ts";
import { decodeUrlPart } from "../url.ts";

export interface BzrBranch {
  name: string;
  revision?: string;
}

/** The most links that are followed: a checkout names its branch, which may be bound to another. */
const MOST_STEPS = 4;

function readFile(folder: string, name: string): string | undefined {
  return readProjectText(join(folder, name), 64 * KIB)?.trim();
}

function setting(folder: string, key: string): string | undefined {
  const value = new RegExp(`^${key} *= *(.*)`, "m").exec(readFile(folder, "branch.conf") ?? "")?.[1];
  return value?.replace(/^(["'])(.*)\1$/, "$2");
}

/**
 * Finds the branch at a URL, which ends in `,branch=NAME` for one of several in a folder. One on a server goes by its
 * URL alone.
 */
function branchAt(url: string, steps: number): BzrBranch {
  const [, address = "", colocated] = /^(.*?)\/*(?:,branch=([^,/]+)\/*)?$/s.exec(url) ?? [];
  const name = decodeUrlPart(colocated ?? basename(address));
  const top = address.startsWith("file:///") && steps < MOST_STEPS && decodeUrlPart(address.slice("file://".length));
  const folder = top && join(top, colocated ? `.bzr/branches/${colocated}` : ".bzr/branch");
  return folder && isDirectory(folder) ? branchIn(folder, name, steps + 1) : { name };
}

function branchIn(folder: string, usualName: string, steps: number): BzrBranch {
  const reference = readFile(folder, "location");
  if (reference) return branchAt(reference, steps);
  const master = setting(folder, "bound") === "True" ? setting(folder, "bound_location") : undefined;
  return {
    name: setting(folder, "nickname") ?? (master ? branchAt(master, steps).name : usualName),
    revision: /^\d+/.exec(readFile(folder, "last-revision") ?? "")?.[0],
  };
}

/** What `brz nick` and `brz revno` say. */
export function readBranch(root: string): BzrBranch {
  return branchIn(join(root, ".bzr/branch"), basename(root), 0);
}
