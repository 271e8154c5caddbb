import { messageOf } from "../../system/errors.ts";
import { isDirectory, linkStat, readBytes } from "../../system/files/files.ts";
import { dirname, isWithin, join, relative } from "../../system/files/paths.ts";
import { MIB } from "../../system/limits.ts";
import type { Checkout } from "../discover.ts";
import { type PendingChanges, type Properties, parsePendingChanges, parseProperties } from "./tables.ts";

const TABLE_LIMIT = 16 * MIB;

/** Reads a table of the workspace. While one is being replaced, it exists only as `.tf2`. */
function readTable<T>(folder: string, name: string, parse: (bytes: Buffer) => T): T | undefined {
  const path = [`${name}.tf1`, `${name}.tf2`].map((file) => join(folder, file)).find(linkStat);
  if (!path) return undefined;
  const bytes = readBytes(path, TABLE_LIMIT);
  if (!bytes) throw new Error(`${path} cannot be read`);
  try {
    return parse(bytes);
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`);
  }
}

/** Normalizes a path for comparison, since it may have been recorded on Windows. */
function comparable(path: string): string {
  return path.replaceAll("\\", "/").replace(/\/$/, "").toLowerCase();
}

/** Reads a workspace. Returns undefined for a folder that only has the marker's name. */
export function readProperties({ marker }: Checkout): Properties | undefined {
  return readTable(marker, "properties", parseProperties);
}

/** The server path of the innermost mapping that holds a folder. */
export function findServerPath({ root }: Checkout, properties: Properties, directory: string): string {
  // Seen from WSL, or after a move, the workspace is not where it was recorded.
  const asRecorded = properties.baselineFolders.map((folder) =>
    join(dirname(comparable(folder)), relative(root, directory)),
  );
  const innermostFirst = properties.mappings.toSorted((a, b) => b.localPath.length - a.localPath.length);
  for (const path of [directory, ...asRecorded].map(comparable)) {
    const mapping = innermostFirst.find(({ localPath }) => isWithin(path, comparable(localPath)));
    if (mapping) return mapping.serverPath;
  }
  throw new Error("the workspace maps no server path to this folder");
}

export function readPendingChanges({ marker }: Checkout, properties: Properties): PendingChanges {
  const here = readTable(marker, "pendingchanges", parsePendingChanges);
  if (here) return here;
  const elsewhere = properties.baselineFolders.length > 1 ? properties.pendingChangesFolder : undefined;
  if (elsewhere !== undefined && !(elsewhere.startsWith("/") && isDirectory(elsewhere))) {
    throw new Error(`the pending changes are kept in ${elsewhere}, which is out of reach`);
  }
  // The table is not written until there is a first change.
  return readTable(elsewhere ?? marker, "pendingchanges", parsePendingChanges) ?? { dirty: 0, locked: 0, untracked: 0 };
}
