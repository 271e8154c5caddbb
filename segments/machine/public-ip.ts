import { format, milliseconds, type OptionType, option, style, TEXT } from "../../config/options.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { publicAddress } from "./readers/public-address.ts";

const WEB_ADDRESS = /^https?:\/\//i;

/** A mistyped endpoint is kept, and fails: the default in its place would be a host that the user never chose. */
const ENDPOINT: OptionType<string> = {
  ...TEXT,
  read: (value, report) => {
    if (typeof value === "string" && WEB_ADDRESS.test(value) && URL.canParse(value)) return value;
    report("expected a URL that begins with https:// or http://");
    return "";
  },
};

export const publicIp = defineSegment({
  name: "public_ip",
  about: "Your address as the internet sees it. It asks a server, through the shell's proxy if there is one",
  options: {
    format: format("[$symbol$address]($style) ", "Its format"),
    symbol: format("", "Its symbol"),
    style: style("bold green", "Its style"),
    endpoint: option(ENDPOINT, "https://icanhazip.com", "A URL that answers with the address and nothing else"),
    cache_time: milliseconds(600_000, "Ask again after this long, or when a local address changes"),
    timeout: milliseconds(5000, "Give up on the endpoint after this long"),
    disabled: OFF_BY_DEFAULT,
  },
  variables: { address: "The IPv4 or IPv6 address" },
  whenSlow: "Raise `cache_time`, or choose a nearer `endpoint`",
  collect: async (context, { endpoint, cache_time }) =>
    endpoint ? { address: await publicAddress(context, endpoint, cache_time) } : undefined,
});
