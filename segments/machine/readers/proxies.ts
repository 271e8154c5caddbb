import type { Environment } from "../../../src/system/environment.ts";

/** The value of the first of these variables that is set, each in lower case and then in upper. */
export function proxyVariable(env: Environment, ...names: string[]): string | undefined {
  return names.map((name) => env[name] || env[name.toUpperCase()]).find(Boolean);
}

/** The proxy that the shell's environment names for a URL. */
export function proxyFor(url: URL, env: Environment): string | undefined {
  const exempt = (proxyVariable(env, "no_proxy") ?? "").toLowerCase().split(/[\s,]+/);
  const covers = (entry: string): boolean =>
    entry === "*" || [url.hostname, url.host].some((host) => `.${host}`.endsWith(`.${entry.replace(/^\*?\./, "")}`));
  if (exempt.some(covers)) return undefined;
  const proxy = proxyVariable(env, `${url.protocol.slice(0, -1)}_proxy`, "all_proxy");
  return proxy && (proxy.includes("://") ? proxy : `http://${proxy}`);
}
