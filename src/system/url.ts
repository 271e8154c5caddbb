import { pathBytes } from "./files/path-bytes.ts";
import { hostName } from "./identity.ts";

/** A path as part of a URL. Its slashes stay, and a name that is not UTF-8 keeps its bytes. */
export function percentEncoded(path: string): string {
  const bytes = Buffer.from(pathBytes(path)).toString("latin1");
  return bytes.replace(
    /[^\w/.~!*'()-]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  );
}

/** The URL names this machine, so that a terminal on another does not open a folder of its own. */
export function fileUrl(path: string): string {
  return `file://${encodeURIComponent(hostName())}${percentEncoded(path)}`;
}
