import { format, style } from "../../config/options.ts";
import { defineSegment } from "../define.ts";
import { proxyVariable } from "./readers/proxies.ts";

// Where a password holds an unescaped `/`, `?` or `#`, there is no telling which part is the host, so nothing matches.
const ADDRESS = /^(?:[a-z][a-z\d+]*:\/\/)?(?:[^/?#]*@)?([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?(?:\/[^@]*)?$/i;

export const proxy = defineSegment({
  name: "proxy",
  about: "The proxy named by `https_proxy`, `http_proxy`, `all_proxy` or `ftp_proxy`, without its user or password",
  options: {
    format: format("[$symbol( $host(:$port))]($style) ", "Its format"),
    symbol: format("proxy", "Its symbol"),
    style: style("cyan", "Its style"),
  },
  variables: { host: "Its host", port: "Its port, if one is given" },
  dependsOn: "files",
  collect: ({ env }) => {
    const value = proxyVariable(env, "https_proxy", "http_proxy", "all_proxy", "ftp_proxy");
    if (!value) return undefined;
    const [, host, port] = ADDRESS.exec(value.trim()) ?? [];
    return { host, port };
  },
});
