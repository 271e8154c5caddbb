// A folder that the config names may be a dead mount, which is often why it is named. So its links are looked for only
// in the folders that lead to the current one or to the home, and by listing those, never by touching their entries.

import { FileCache } from "./file-cache.ts";
import { readLink } from "./file-calls.ts";
import { readSmallFolder, realPath } from "./files.ts";
import { followLinks } from "./follow-links.ts";

const linkNames = new FileCache<ReadonlySet<string>>(32);

function linksIn(folder: string): ReadonlySet<string> {
  return linkNames.get(folder, () => {
    const entries = readSmallFolder(folder);
    return new Set(entries?.filter((entry) => entry.isSymbolicLink()).map((entry) => entry.name));
  });
}

/** An absolute path with those of its links resolved that lie on the way to `current` or `home`, or directly in them. */
export function resolveNearby(path: string, current: string | undefined, home: string | undefined): string {
  const realHome = home && realPath(home);
  const isOnTheWay = (folder: string): boolean =>
    [current, home, realHome].some((end) => end && `${end}/`.startsWith(`${folder}/`));
  return followLinks(path, (folder, name) => {
    const entry = `${folder}/${name}`;
    if (realHome && `${realHome}/`.startsWith(`${entry}/`)) return undefined;
    if (!isOnTheWay(entry)) return isOnTheWay(folder) && linksIn(folder || "/").has(name) ? readLink(entry) : undefined;
    const real = realPath(entry);
    return real === entry ? undefined : real;
  });
}
