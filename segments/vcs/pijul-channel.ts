import { format } from "../../config/options.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { NAME_OPTIONS, orUnknown, shorten, UNKNOWN_NAME } from "./shared.ts";

export const pijulChannel = defineSegment({
  name: "pijul_channel",
  role: "branch",
  system: "pijul",
  about: "The current Pijul channel",
  options: { format: format("on [$symbol$channel]($style) ", "Its format"), ...NAME_OPTIONS, disabled: OFF_BY_DEFAULT },
  variables: { channel: "The channel" },
  collect: async (context, options) => {
    const checkout = nearestCheckout(context, ["pijul"]);
    if (!checkout) return undefined;
    const { readChannel } = require<typeof import("../../src/vcs/pijul/channel.ts")>("../../src/vcs/pijul/channel.ts");
    const channel = await orUnknown(context, { channel: UNKNOWN_NAME }, () => readChannel(context, checkout));
    return { channel: shorten(channel, options) };
  },
});
