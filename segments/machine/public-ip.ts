import { isIP } from "node:net";
import {
  format,
  listOf,
  milliseconds,
  type OptionType,
  oneOf,
  option,
  style,
  TEXT,
  text,
} from "../../config/options.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { dnsMethod, publicAddress, webMethod } from "./readers/public-address.ts";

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

/** The type of the DNS server's option. As with the endpoint, a mistyped value is not replaced by the default. */
const DNS_SERVER: OptionType<string> = {
  ...TEXT,
  read: (value, report) => {
    const [, withPort, bracketed] = /^(?:([\d.]+)|\[(.*)\]):\d{1,5}$/.exec(String(value)) ?? [];
    if (typeof value === "string" && isIP(withPort ?? bracketed ?? value)) return value;
    report("expected an IP address, with a port if need be, such as 192.0.2.1:53");
    return "";
  },
};

/** Nor is a mistyped method, which as a lone word would otherwise fall back on the web. */
const METHOD_LIST = listOf(oneOf(["web", "dns"]));
const METHODS: typeof METHOD_LIST = {
  ...METHOD_LIST,
  read: (value, report) => METHOD_LIST.read([value].flat(), report),
};

export const publicIp = defineSegment({
  name: "public_ip",
  about: "Your address as the internet sees it. It asks a server, through the shell's proxy if there is one",
  options: {
    format: format("[$symbol$address]($style) ", "Its format"),
    symbol: format("", "Its symbol"),
    style: style("bold green", "Its style"),
    methods: option(
      METHODS,
      ["web"],
      "How to ask, in order until one answers: `web` uses `endpoint`, and `dns` the options below it",
    ),
    endpoint: option(ENDPOINT, "https://icanhazip.com", "A URL that answers with the address and nothing else"),
    dns_server: option(DNS_SERVER, "208.67.222.222", "The name server to ask, with no proxy; the default is OpenDNS's"),
    dns_name: text("myip.opendns.com", "The name to look up, for which that server answers with your own address"),
    dns_record: option(oneOf(["a", "aaaa", "txt"]), "a", "The kind of record that holds the answer"),
    cache_time: milliseconds(600_000, "Ask again after this long, or when a local address changes"),
    timeout: milliseconds(5000, "Give up after this long"),
    disabled: OFF_BY_DEFAULT,
  },
  variables: { address: "The IPv4 or IPv6 address" },
  whenSlow: "Raise `cache_time`, or choose a nearer `endpoint`",
  collect: async (context, { methods, endpoint, dns_server, dns_name, dns_record, cache_time }) => {
    const usable = methods.flatMap((method) => {
      if (method === "web") return endpoint ? webMethod(context, endpoint) : [];
      return dns_server ? dnsMethod(context, { server: dns_server, name: dns_name, record: dns_record }) : [];
    });
    return usable.length > 0 ? { address: await publicAddress(context, usable, cache_time) } : undefined;
  },
});
