const UNITS = [
  ["d", 86_400_000],
  ["h", 3_600_000],
  ["m", 60_000],
  ["s", 1000],
  ["ms", 1],
] as const;

export function durationUnits(withMilliseconds: boolean): readonly (readonly [suffix: string, ms: number])[] {
  return withMilliseconds ? UNITS : UNITS.slice(0, -1);
}

/** Formats a duration as `1h0m5s`, from the largest unit that is not zero. */
export function formatDuration(ms: number, withMilliseconds: boolean, separator = ""): string {
  let text = "";
  let left = Math.floor(ms);
  for (const [suffix, size] of durationUnits(withMilliseconds)) {
    if (text || left >= size) text += (text && separator) + Math.floor(left / size) + suffix;
    left %= size;
  }
  return text || (withMilliseconds ? "0ms" : "0s");
}

/** Formats a duration as `02:05` or `01:02:05`. */
export function formatStopwatch(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts
    .slice(seconds < 3600 ? 1 : 0)
    .map((part) => String(part).padStart(2, "0"))
    .join(":");
}
