// The clock of a saved prompt. It is written in zsh's prompt escapes, so that it shows the time of drawing.
import type { SegmentOptions } from "../../../config/config.ts";
import type { Segment } from "../../../segments/define.ts";
import { timePattern } from "../../../segments/machine/time.ts";
import { fromSpans } from "../../format/value.ts";
import { strftime } from "../../system/clock/strftime.ts";

/** The hour from 1 to 12, with no leading zero. */
const BARE_HOUR = "%-I";
/** The patterns that zsh can write as we do. */
const SHARED_PATTERN = /^(%-I|%[HIMSpRT]|[ :.-])+$/;
/** zsh's own `%p` follows the locale, and ours does not. `%(NT.a.b)` gives `a` in hour N. */
const AM_OR_PM = Array.from({ length: 12 }).reduce<string>((others, _, hour) => `%(${hour}T.AM.${others})`, "PM");

function patternOf(options: SegmentOptions): string {
  const { time_format, use_12hr } = options as SegmentOptions & Parameters<typeof timePattern>[0];
  return timePattern({ time_format, use_12hr }).replaceAll("%r", `${BARE_HOUR}:%M:%S %p`);
}

/** Whether the clock is a cell wider from ten o'clock than before it. */
export function hasBareHour(options: SegmentOptions): boolean {
  return !options.disabled && patternOf(options).includes(BARE_HOUR);
}

function inEscapes(pattern: string): string {
  const parts = pattern.replaceAll(BARE_HOUR, "%L").split("%p");
  return parts.map((part) => part && `%D{${part}}`).join(AM_OR_PM);
}

/** Stands in for the `collect` of `time`, at an hour of so many digits. It hides a clock that zsh would write differently. */
export function clockOfShell(time: Segment, hourDigits: 1 | 2): Segment["collect"] {
  return (context, options) => {
    const shown = time.collect?.(context, options);
    const pattern = patternOf(options);
    const isPlain = options.utc_time_offset === "local" && options.time_range === time.options.time_range?.fallback;
    if (!shown || !isPlain || Object.keys(shown).length > 1 || !SHARED_PATTERN.test(pattern)) return undefined;
    const width = strftime(pattern.replaceAll(BARE_HOUR, "1".repeat(hourDigits)), 0, { seconds: 0 }).length;
    return { time: fromSpans([{ kind: "native", text: inEscapes(pattern), width }]) };
  };
}
