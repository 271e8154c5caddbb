import { format, optional, STYLE } from "../../config/options.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { NAME_OPTIONS, orUnknown, shorten, UNKNOWN_NAME } from "./shared.ts";

export const hgBranch = defineSegment({
  name: "hg_branch",
  role: "branch",
  system: "hg",
  about: "The active Mercurial bookmark, or else the branch",
  options: {
    format: format("on [$symbol$branch(:$topic)]($style) ", "Its format"),
    ...NAME_OPTIONS,
    clean_style: optional(STYLE, "In place of `style` when nothing is uncommitted; setting it runs hg"),
    dirty_style: optional(STYLE, "In place of `style` when something is uncommitted; setting it runs hg"),
    disabled: OFF_BY_DEFAULT,
  },
  variables: { branch: "The active bookmark, or else the branch", topic: "The active topic" },
  whenSlow: "`clean_style` and `dirty_style` wait for hg; without them only files are read",
  collect: (context, options) => {
    const checkout = nearestCheckout(context, ["hg"]);
    if (!checkout) return undefined;
    const files = require<typeof import("../../src/vcs/hg/files.ts")>("../../src/vcs/hg/files.ts");
    const names = orUnknown(context, { branch: UNKNOWN_NAME }, () => ({
      branch: shorten(files.readBookmark(checkout) ?? files.readBranch(checkout), options),
      topic: shorten(files.readTopic(checkout) ?? "", options),
    }));
    if ((options.clean_style ?? options.dirty_style) === undefined) return names;
    const { queryStatus } = require<typeof import("../../src/vcs/hg/query.ts")>("../../src/vcs/hg/query.ts");
    context.provisional(names);
    context.locate(files.placeOf(checkout));
    return queryStatus(context, checkout).then(({ unknown, ...counts }) => {
      const dirty = Object.values(counts).some(Boolean);
      if (!dirty) context.hideWhenOverdue();
      return unknown && !dirty ? names : { ...names, style: dirty ? options.dirty_style : options.clean_style };
    });
  },
});
