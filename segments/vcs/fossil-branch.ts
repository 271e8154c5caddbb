import { format } from "../../config/options.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { NAME_OPTIONS, orUnknown, shorten, UNKNOWN_NAME } from "./shared.ts";

export const fossilBranch = defineSegment({
  name: "fossil_branch",
  role: "branch",
  system: "fossil",
  about: "The branch of the Fossil checkout",
  options: { format: format("on [$symbol$branch]($style) ", "Its format"), ...NAME_OPTIONS, disabled: OFF_BY_DEFAULT },
  variables: { branch: "The branch" },
  collect: (context, options) => {
    const checkout = nearestCheckout(context, ["fossil"]);
    if (!checkout) return undefined;
    const fossil = require<typeof import("../../src/vcs/fossil/checkout.ts")>("../../src/vcs/fossil/checkout.ts");
    const branch = orUnknown(context, { branch: UNKNOWN_NAME }, () => fossil.readBranch(fossil.readCheckout(checkout)));
    return { branch: shorten(branch, options) };
  },
});
