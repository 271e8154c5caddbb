import { format, style } from "../../config/options.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { summaryLegend, summaryOptions } from "../../src/vcs/summary.ts";
import { defineSegment } from "../define.ts";
import { TIMEOUT } from "./shared.ts";
import { presentStatus, symbolLegend, symbolOptions, symbolVariables, unknownStatus } from "./status-symbols.ts";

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
  about: "Changes and shelves in the Mercurial working copy and, with `remote_sync`, how it stands to its remote",
  options: {
    format: format("([\\[$all_status\\]]($style) )", "Its format"),
    style: style("bold red", "Its style"),
    ...symbolOptions(KINDS),
    ...summaryOptions(SUMMARIES),
    timeout: TIMEOUT,
  },
  variables: symbolVariables(KINDS),
  legend: { ...symbolLegend(KINDS), ...summaryLegend(SUMMARIES) },
  whenSlow: "hg is slow to start, and reads the whole working copy; list a large one in `not_in`",
  collect: async (context, options) => {
    const checkout = nearestCheckout(context, ["hg"]);
    if (!checkout) return undefined;
    const files: typeof import("../../src/vcs/hg/files.ts") = require("../../src/vcs/hg/files.ts");
    const { ask }: typeof import("../../src/vcs/hg/ask.ts") = require("../../src/vcs/hg/ask.ts");
    const { readRemoteState }: typeof import("../../src/vcs/hg/remote.ts") = require("../../src/vcs/hg/remote.ts");
    context.provisional(unknownStatus(options));
    context.locate(files.placeOf(checkout));
    const remote = readRemoteState(context, checkout);
    return presentStatus(context, options, {
      ...(await ask(context, checkout, "status")),
      shelved: files.countShelves(checkout),
      ahead: remote?.outgoing,
      behind: remote?.incoming,
      up_to_date: Number(remote?.incoming === 0 && remote.outgoing === 0),
    });
  },
});
