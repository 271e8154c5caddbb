import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment } from "../define.ts";
import { presentStatus, statusDeclaration, unknownStatus, whilePending } from "./status-symbols.ts";

const KINDS = ["conflicted", "locked", "missing", "dirty", "untracked", "unknown"] as const;
const SUMMARIES = ["dirty", "clean", "unknown"] as const;

export const svnStatus = defineSegment({
  name: "svn_status",
  role: "repository_state",
  system: "svn",
  mayBeBlank: true,
  about: "Changes, conflicts and locks anywhere in the Subversion working copy",
  ...statusDeclaration(KINDS, SUMMARIES),
  whenSlow: "svn status reads the whole working copy; list a large one in `not_in`",
  collect: async (context, options) => {
    const checkout = nearestCheckout(context, ["svn"]);
    if (!checkout) return undefined;
    const { readLocation } = require<typeof import("../../src/vcs/svn/location.ts")>("../../src/vcs/svn/location.ts");
    const { readStatus } = require<typeof import("../../src/vcs/svn/status.ts")>("../../src/vcs/svn/status.ts");
    context.provisional(unknownStatus(options));
    // This also throws for a damaged working copy, of which svn may say nothing but a warning.
    context.locate(`${checkout.root}\0${readLocation(context, checkout).name}`);
    return presentStatus(context, options, await whilePending(context, options, readStatus(context, checkout.root)));
  },
});
