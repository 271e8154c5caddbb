import { format, optional, STYLE } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment } from "../define.ts";
import { NAME_OPTIONS, orUnknown, shorten, UNKNOWN_NAME } from "./shared.ts";

export const svnBranch = defineSegment({
  name: "svn_branch",
  role: "branch",
  system: "svn",
  about: "The Subversion branch or tag, from the URL of the current folder",
  options: {
    format: format("on [$symbol$branch]($style) ", "Its format"),
    ...NAME_OPTIONS,
    ignored_style: optional(STYLE, "In place of `style` in a folder that is ignored, not yet added, or inside `.svn`"),
    tag_symbol: format("🏷 ", "In place of `symbol` for a tag"),
  },
  variables: {
    branch: "`trunk`, or the name below `branches` or `tags`; otherwise the last part of the working copy's URL",
    revision: "The revision that the current folder was last updated to",
  },
  legend: { tag_symbol: "the name is a tag's" },
  collect: (context, options) => {
    const checkout = nearestCheckout(context, ["svn"]);
    if (!checkout) return undefined;
    const { readLocation } = require<typeof import("../../src/vcs/svn/location.ts")>("../../src/vcs/svn/location.ts");
    const { name, isTag, revision, isVersioned } = orUnknown(context, { branch: UNKNOWN_NAME }, () =>
      readLocation(context, checkout),
    );
    return {
      branch: shorten(name, options),
      revision,
      symbol: markup(isTag ? options.tag_symbol : options.symbol),
      style: isVersioned ? undefined : options.ignored_style,
    };
  },
});
