// `hg status` leaves subrepositories out, yet a change in one makes the working copy dirty for `hg summary` and `hg commit`.
import { isDirectory, linkStat, realPath } from "../../system/files/files.ts";
import { isWithin, join } from "../../system/files/paths.ts";
import { readProjectText } from "../../system/files/project-file.ts";
import { MIB } from "../../system/limits.ts";
import type { Checkout } from "../discover.ts";

export interface Subrepository {
  /** The subrepository's checkout; undefined for one that we cannot ask about, such as git's. */
  checkout?: Checkout;
  /** The changeset that the parent has recorded for the subrepository. */
  node: string;
}

/** Lists the subrepositories that are checked out. */
export function subrepositoriesOf({ root }: Checkout): Subrepository[] {
  const recorded = readProjectText(join(root, ".hgsubstate"), MIB) ?? "";
  return [...recorded.matchAll(/^(\S+) (.+)$/gm)].flatMap(([, node = "", path = ""]): Subrepository[] => {
    const top = realPath(join(root, path));
    if (!top || top === root || !isWithin(top, root)) return [];
    const marker = join(top, ".hg");
    if (isDirectory(marker)) return [{ node, checkout: { kind: "hg", root: top, marker } }];
    return linkStat(join(top, ".git")) || linkStat(join(top, ".svn")) ? [{ node }] : [];
  });
}
