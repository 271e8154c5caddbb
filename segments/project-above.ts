// For `detect_in_parents`: the folders above the current one that may be the top of its project.
import type { Context } from "../src/context/context.ts";
import { type Listing, listFolder } from "../src/context/listing.ts";
import { realPath } from "../src/system/files/files.ts";
import { ancestors, isWithin } from "../src/system/files/paths.ts";

interface Parent {
  folder: string;
  listing: Listing;
}

/** Nearest first, up to the top of the repository. The home folder holds stray files, and is no project. */
export function parentsInProject(context: Context): Parent[] {
  if (!context.config.root.detect_in_parents) return [];
  return context.once("parents in project", () => {
    const { nearestCheckout, VCS_KINDS } = require<typeof import("../src/vcs/discover.ts")>("../src/vcs/discover.ts");
    const top = nearestCheckout(context, VCS_KINDS)?.root ?? "/";
    const home = (context.home && realPath(context.home)) ?? "/";
    return ancestors(context.physicalDirectory ?? "/")
      .slice(1)
      .filter((folder) => isWithin(folder, top) && !isWithin(home, folder))
      .flatMap((folder) => {
        const listing = listFolder(folder, context.config.root.follow_symlinks);
        // A folder too large to list at once is hardly the top of a project.
        return typeof listing === "function" ? [] : { folder, listing };
      });
  });
}

/** The nearest of them that passes the test, with a context that stands in it. */
export function projectAbove(
  context: Context,
  isProject: (listing: Listing) => boolean,
): { context: Context; listing: Listing } | undefined {
  const found = parentsInProject(context).find(({ listing }) => isProject(listing));
  if (!found) return undefined;
  context.explain(`found in ${found.folder}`);
  return { context: context.at(found.folder), listing: found.listing };
}
