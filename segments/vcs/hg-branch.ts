import { format } from "../../config/options.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { NAME_OPTIONS, orUnknown, shorten, UNKNOWN_NAME } from "./shared.ts";

export const hgBranch = defineSegment({
  name: "hg_branch",
  about: "The active Mercurial bookmark, or else the branch",
  options: {
    format: format("on [$symbol$branch(:$topic)]($style) ", "Its format"),
    ...NAME_OPTIONS,
    disabled: OFF_BY_DEFAULT,
  },
  variables: { branch: "The active bookmark, or else the branch", topic: "The active topic" },
  collect: (context, options) => {
    const checkout = nearestCheckout(context, ["hg"]);
    if (!checkout) return undefined;
    const files: typeof import("../../src/vcs/hg/files.ts") = require("../../src/vcs/hg/files.ts");
    return orUnknown(context, { branch: UNKNOWN_NAME }, () => ({
      branch: shorten(files.readBookmark(checkout) ?? files.readBranch(checkout), options),
      topic: shorten(files.readTopic(checkout) ?? "", options),
    }));
  },
});
