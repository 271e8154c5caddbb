// What the three Claude Code segments share: the JSON on standard input, and how its figures are shown.
import {
  decimal,
  flag,
  isTable,
  listOf,
  type Option,
  type OptionsOf,
  option,
  recordOf,
  style,
} from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { valueAt } from "../../src/system/documents/documents.ts";

/** One part of the JSON; nothing when there is no input or it lacks that part. */
export function sessionPart(context: Context, key: string): unknown {
  const session = context.once("claude session", () => {
    const { input } = context.request;
    try {
      return input === undefined ? undefined : JSON.parse(input);
    } catch {
      throw new Error("standard input is not valid JSON");
    }
  });
  const part = valueAt(session, key);
  return isTable(part) ? part : undefined;
}

/** A figure that is missing or null, as before the first reply, is 0. */
export function figureAt(part: unknown, ...keys: string[]): number {
  const value = valueAt(part, ...keys);
  return typeof value === "number" && Number.isFinite(value) ? Math.max(0, value) : 0;
}

/** Rounds as `toFixed` does, except that an exact tie goes to the even digit, as in Starship. */
export function fixed(value: number, places: number): string {
  const tie = new RegExp(`^(\\d+\\.\\d{${places}})50*$`).exec(value.toFixed(60))?.[1]?.replace(/\.$/, "");
  return tie && /[02468]$/.test(tie) ? tie : value.toFixed(places);
}

/** Abbreviates a count, as `999`, `1.5k` or `12M`. */
export function abbreviate(count: number): string {
  let value = count;
  let unit = "";
  for (const next of "kMGTPE") if (value >= (unit ? 999.5 : 1000)) [value, unit] = [value / 1000, next];
  return fixed(value, value < 10 ? 1 : 0).replace(/\.0$/, "") + unit;
}

const LEVEL_LOOK = {
  style: style("bold green", "The segment's style"),
  hidden: flag(false, "Hide the segment"),
};
type Level = OptionsOf<typeof LEVEL_LOOK> & { threshold: number };

/** The `display` option: hidden from 0, then each style from its threshold. */
export function levels(
  unit: string,
  about: string,
  ...steps: [threshold: number, style: string][]
): Option<readonly Level[]> {
  const shown = steps.map(([threshold, style]) => ({ threshold, style, hidden: false }));
  return option(
    listOf(recordOf({ threshold: decimal(0, unit, "The entry applies from this figure up"), ...LEVEL_LOOK })),
    [{ threshold: 0, style: LEVEL_LOOK.style.fallback, hidden: true }, ...shown],
    about,
  );
}

/** The style of the highest level reached; nothing when that is hidden, or none is. */
export function styleAt(display: readonly Level[], figure: number): string | undefined {
  const reached = display.toSorted((a, b) => a.threshold - b.threshold).findLast((level) => figure >= level.threshold);
  return reached?.hidden ? undefined : reached?.style;
}
