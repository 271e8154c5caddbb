import { LOOK_SYMBOL } from "../../config/layout-options.ts";
import { flag, format, style } from "../../config/options.ts";
import { isOverSsh } from "../../src/system/ssh.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { THIS_MACHINE } from "./readers/machine.ts";

export const localip = defineSegment({
  name: "localip",
  about: "This machine's IPv4 address on its own network",
  options: {
    format: format("[$localipv4]($style) ", "Its format"),
    symbol: LOOK_SYMBOL,
    style: style("yellow bold", "Its style"),
    ssh_only: flag(true, "Show it only over SSH"),
    disabled: OFF_BY_DEFAULT,
  },
  variables: { localipv4: "The address of the interface with the default route; with none, NetworkUnreachable" },
  collect: async (context, { ssh_only }) => {
    if (ssh_only && !isOverSsh(context.request)) return undefined;
    const { localAddress } = require<typeof import("./readers/network.ts")>("./readers/network.ts");
    context.locate("machine");
    return { localipv4: (await localAddress(context, THIS_MACHINE)) ?? "NetworkUnreachable" };
  },
});
