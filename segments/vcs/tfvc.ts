import { format, style } from "../../config/options.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment } from "../define.ts";
import { NAME_OPTIONS, shorten, UNKNOWN_NAME } from "./shared.ts";
import { presentStatus, symbolLegend, symbolOptions, symbolVariables, unknownStatus } from "./status-symbols.ts";
import { summaryLegend, summaryOptions } from "./summary.ts";

const KINDS = ["locked", "dirty", "untracked", "unknown"] as const;
const SUMMARIES = ["dirty", "clean", "unknown"] as const;

export const tfvc = defineSegment({
  name: "tfvc",
  role: "branch",
  system: "tfvc",
  about: "The server path and pending changes of a Team Foundation Version Control local workspace",
  options: {
    format: format("on [$symbol$server_path]($style) ([\\[$all_status\\]]($status_style) )", "Its format"),
    ...NAME_OPTIONS,
    status_style: style("bold red", "The style of the symbols"),
    ...symbolOptions(KINDS),
    ...summaryOptions(SUMMARIES),
  },
  variables: { server_path: "The server path of the mapping that holds the current folder", ...symbolVariables(KINDS) },
  legend: { ...symbolLegend(KINDS), ...summaryLegend(SUMMARIES) },
  collect: (context, options) => {
    const checkout = nearestCheckout(context, ["tfvc"]);
    if (!checkout) return undefined;
    const tables = require<typeof import("../../src/vcs/tfvc/workspace.ts")>("../../src/vcs/tfvc/workspace.ts");
    const unknown = unknownStatus(options);
    context.provisional({ server_path: UNKNOWN_NAME, ...unknown });
    const properties = tables.readProperties(checkout);
    if (!properties) return undefined;
    const path = shorten(
      tables.findServerPath(checkout, properties, context.physicalDirectory ?? checkout.root),
      options,
    );
    context.provisional({ server_path: path, ...unknown });
    const changes = tables.readPendingChanges(checkout, properties);
    context.explain("as TFVC last recorded it; `tf status` makes it look again");
    return { server_path: path, ...presentStatus(context, options, changes) };
  },
});
