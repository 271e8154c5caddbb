import { KIB } from "../../src/system/limits.ts";

const UNITS = ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];

/** Formats a size as `15GiB`. Like Starship, it rounds to a tenth and then drops the tenths. */
export function formatBytes(bytes: number): string {
  const power = bytes < KIB ? 0 : Math.floor(Math.log2(bytes) / 10);
  return `${Math.floor(bytes / KIB ** power + 0.05)}${UNITS[power]}`;
}

/** Formats a size as `3.25G`: three figures and one letter. */
export function formatBytesBriefly(bytes: number): string {
  const power = bytes < KIB ? 0 : Math.floor(Math.log2(bytes) / 10);
  const amount = bytes / KIB ** power;
  return `${Number(amount.toPrecision(amount < 1000 ? 3 : 4))}${UNITS[power]?.[0]}`;
}
