import type { Context } from "../../context/context.ts";
import { isFile } from "../../system/files/files.ts";
import { ancestors, basename, join, relative } from "../../system/files/paths.ts";
import type { Checkout } from "../discover.ts";
import { readDatabase } from "../sqlite.ts";
import { decodeUrlPart } from "../url.ts";

export interface SvnLocation {
  /** The branch or tag; outside the usual layout, the last part of the working copy's URL. */
  name: string;
  isTag: boolean;
  revision: number;
  /** False in a folder that is ignored, not yet added, or inside `.svn`. */
  isVersioned: boolean;
}

interface Node {
  path: string;
  revision: number;
  url: string;
}

// Depth 0 is what was checked out, below any local addition or copy.
const NODE = `SELECT repos_path AS path, revision, root AS url FROM nodes JOIN repository ON repos_id = repository.id
  WHERE wc_id = 1 AND local_relpath = ? AND op_depth = 0 AND presence IN ('normal', 'incomplete')`;
const ANY_NODE = "SELECT 1 FROM nodes WHERE wc_id = 1 AND local_relpath = ? AND presence IN ('normal', 'incomplete')";
const LAYOUT = /(?:^|\/)(?:trunk|(branches|tags)\/([^/]+))(?:\/|$)/;

function locate({ root, marker }: Checkout, directory: string): SvnLocation {
  const path = join(marker, "wc.db");
  if (!isFile(path)) throw new Error(`${path} is missing: the working copy is damaged, or older than Subversion 1.7`);
  return readDatabase(path, ["nodes", "repository"], (database) => {
    const find = database.query<Node, [string]>(NODE);
    const top = find.get("");
    if (!top) throw new Error("it has no entry for the top folder");
    let node = top;
    for (const folder of ancestors(`/${relative(root, directory)}`)) {
      const found = find.get(folder.slice(1));
      if (!found) continue;
      node = found;
      break;
    }
    const match = LAYOUT.exec(node.path);
    const name = match ? (match[2] ?? "trunk") : top.path.split("/").at(-1) || decodeUrlPart(basename(top.url));
    const isVersioned = database.query(ANY_NODE).get(relative(root, directory)) !== null;
    return { name, isTag: match?.[1] === "tags", revision: node.revision, isVersioned };
  });
}

/** Where in the repository the current folder is. An unversioned one counts as the nearest versioned one above. */
export function readLocation(context: Context, checkout: Checkout): SvnLocation {
  return context.once(`svn location ${checkout.root}`, () =>
    locate(checkout, context.physicalDirectory ?? checkout.root),
  );
}
