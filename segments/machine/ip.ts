import { flag, format, style, text } from "../../config/options.ts";
import { nested, sequence } from "../../src/format/value.ts";
import { defineSegment, showsVariable } from "../define.ts";
import { matchingInterfaces, readTraffic } from "./readers/interfaces.ts";
import { THIS_MACHINE } from "./readers/machine.ts";
import { formatBytes } from "./sizes.ts";

const INTERFACE = "A regular expression that the interface's whole name must match";
const ADDRESS_VARIABLES = { address: "The IPv4 address", interface: "The interface's name" };
const TRAFFIC_VARIABLES = {
  rx_rate: "The bytes received each second since the last prompt, such as `12KiB/s`",
  tx_rate: "The bytes sent each second since the last prompt",
  rx_bytes: "All that the interface has received",
  tx_bytes: "All that the interface has sent",
};

export const ip = defineSegment({
  name: "ip",
  about: "The IPv4 address of a network interface, and its traffic",
  options: {
    format: format("[$symbol$address( ⇣$rx_rate)( ⇡$tx_rate)]($style) ", "Its format"),
    symbol: format("", "Its symbol"),
    style: style("cyan", "Its style"),
    interface: text("[ew].*", INTERFACE),
  },
  variables: { ...ADDRESS_VARIABLES, ...TRAFFIC_VARIABLES },
  whenSlow: "On macOS the traffic comes from `netstat`; a format without it runs nothing",
  collect: async (context, options) => {
    const [found] = matchingInterfaces(options.interface);
    if (!found) return undefined;
    const known = { address: found.address, interface: found.name };
    if (!Object.keys(TRAFFIC_VARIABLES).some((name) => showsVariable(options, name))) return known;
    context.locate(`${found.name} ${found.address}`);
    context.provisional(known);
    const { totals, rates } = (await readTraffic(context, THIS_MACHINE, found.name)) ?? {};
    return {
      ...known,
      ...(totals && { rx_bytes: formatBytes(totals.received), tx_bytes: formatBytes(totals.sent) }),
      ...(rates && { rx_rate: `${formatBytes(rates.received)}/s`, tx_rate: `${formatBytes(rates.sent)}/s` }),
    };
  },
});

export const vpnIp = defineSegment({
  name: "vpn_ip",
  about: "This machine's IPv4 address on a virtual private network",
  options: {
    format: format("[$symbol$address]($style) ", "The format of each interface"),
    symbol: format("vpn ", "Its symbol"),
    style: style("cyan", "Its style"),
    interface: text("(gpd|wg|.*tun|tailscale)[0-9]*|zt.*|nordlynx", INTERFACE),
    show_all: flag(false, "Show every interface that matches, and not only the first"),
  },
  variables: ADDRESS_VARIABLES,
  collect: (_, options) => {
    const found = matchingInterfaces(options.interface).slice(0, options.show_all ? undefined : 1);
    const symbol = nested(options.symbol);
    const each = found.map(({ name, address }) => nested(options.format, { symbol, address, interface: name }));
    return found.length > 0 ? { format: "$interfaces", interfaces: sequence(each) } : undefined;
  },
});
