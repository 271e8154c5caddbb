import { calls } from "../files/platform-calls.ts";
import { libc } from "../libc.ts";

const TIOCGWINSZ = 0x5413;

/**
 * The terminal's width, or undefined if the descriptor is no terminal. On Linux it uses ioctl, since loading node:tty
 * would double start-up time.
 */
export function terminalColumns(descriptor: 0 | 1 | 2): number | undefined {
  if (!calls.descriptorStat(descriptor)?.isCharacterDevice()) return undefined;
  const c = process.platform === "linux" && libc({ ioctl: { args: ["i32", "u64", "ptr"], returns: "i32" } });
  if (c) {
    const size = new Uint16Array(4);
    return c.ioctl(descriptor, TIOCGWINSZ, size) === 0 ? size[1] : undefined;
  }
  const tty = require<typeof import("node:tty")>("node:tty");
  return tty.isatty(descriptor) ? (new tty.WriteStream(descriptor).columns ?? 0) : undefined;
}
