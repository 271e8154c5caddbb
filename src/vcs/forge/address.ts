// A forge is a site, such as GitHub, that hosts repositories and their pull requests.
import { decodeUrlPart } from "../url.ts";

/** Where a remote is. It has no place for a user or a password, so none can be passed on. */
export interface Address {
  protocol: "http" | "https" | "ssh" | "git";
  /** In lower case. */
  host: string;
  /** The port of a web address, unless it is the usual one. That of ssh says nothing about the site. */
  webPort?: string;
  /** The repository, such as `owner/name`. */
  path: string;
}

/** Only one `@` is allowed, and nothing before it that another parser could take for the end of the host. */
const URL_FORM = /^(?:git\+(?=ssh))?(https?|ssh|git)(?:\+git)?:\/\/(?:[^/@?#\\]*@)?([^/:]+)(?::(\d{1,5})?)?\/(.*)$/is;
const SCP_FORM = /^(?:[^/@:]*@)?([^/:]+):(?!:|\/\/)(.*)$/s;
export const HOST_NAME = /^[a-z0-9](?:[a-z0-9_.-]*[a-z0-9])?$/i;
const USUAL_PORTS: Readonly<Record<string, string>> = { http: "80", https: "443" };

function repositoryPath(written: string): string | undefined {
  // A query may hold a token.
  const path = decodeUrlPart(written.replace(/[?#].*/s, "")).replace(/^\/+|(\.git)?\/*$/g, "");
  const isName = (part: string): boolean => /^[\p{L}\p{N}_.~+ -]+$/u.test(part) && !/^\.+$/.test(part);
  return path.split("/").every(isName) ? path : undefined;
}

const LONGEST_ADDRESS = 2048;

/** Reads a URL or `user@host:path`. A local path gives nothing, and so does an address that is at all doubtful. */
export function parseAddress(url: string): Address | undefined {
  if (url.length > LONGEST_ADDRESS) return undefined;
  const short = SCP_FORM.exec(url);
  const [, scheme = "", host = "", port, written = ""] =
    URL_FORM.exec(short ? `ssh://${short[1]}/${short[2]}` : url) ?? [];
  const path = repositoryPath(written);
  if (!path || !HOST_NAME.test(host)) return undefined;
  const protocol = scheme.toLowerCase() as Address["protocol"];
  const isUnusual = protocol in USUAL_PORTS && port !== USUAL_PORTS[protocol];
  return { protocol, host: host.toLowerCase(), webPort: isUnusual ? port : undefined, path };
}

/** The site's name, with its port if it has one. */
export function siteOf({ host, webPort }: Address): string {
  return webPort ? `${host}:${webPort}` : host;
}

export function webOrigin(address: Address): string {
  return `${address.protocol === "http" ? "http" : "https"}://${siteOf(address)}`;
}
