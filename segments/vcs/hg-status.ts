import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment } from "../define.ts";
import { presentStatus, statusDeclaration, unknownStatus, whilePending } from "./status-symbols.ts";

const KINDS = [
  "conflicted",
  "shelved",
  "missing",
  "dirty",
  "untracked",
  "ahead",
  "behind",
  "up_to_date",
  "unknown",
] as const;
const SUMMARIES = ["dirty", "diverged", "clean", "unknown"] as const;

export const hgStatus = defineSegment({
  name: "hg_status",
  role: "repository_state",
  system: "hg",
  mayBeBlank: true,
  about: "Changes and shelves in the Mercurial working copy and, with `remote_sync`, how it stands to its remote",
  ...statusDeclaration(KINDS, SUMMARIES),
  whenSlow: "hg is slow to start, and reads the whole working copy; list a large one in `not_in`",
  collect: async (context, options) => {
    const checkout = nearestCheckout(context, ["hg"]);
    if (!checkout) return undefined;
    const files = require<typeof import("../../src/vcs/hg/files.ts")>("../../src/vcs/hg/files.ts");
    const { queryStatus } = require<typeof import("../../src/vcs/hg/query.ts")>("../../src/vcs/hg/query.ts");
    const { readRemoteState } = require<typeof import("../../src/vcs/hg/remote.ts")>("../../src/vcs/hg/remote.ts");
    context.provisional(unknownStatus(options));
    context.locate(files.placeOf(checkout));
    const remote = context.config.root.remote_sync.enabled ? readRemoteState(context, checkout) : undefined;
    const counts = await whilePending(context, options, queryStatus(context, checkout));
    return presentStatus(context, options, {
      ...counts,
      shelved: files.countShelves(checkout),
      ahead: remote?.outgoing,
      behind: remote?.incoming,
      up_to_date: Number(remote?.incoming === 0 && remote.outgoing === 0),
    });
  },
});
