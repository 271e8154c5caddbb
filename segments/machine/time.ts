import { LOOK_SYMBOL } from "../../config/layout-options.ts";
import { flag, format, option, optional, style, TEXT } from "../../config/options.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { ALL_DAY, describeParts, type Parts, TIME_RANGE, UTC_TIME_OFFSET } from "./clock-options.ts";

export const TIME_PARTS: Parts = {
  hour: ["%H", "The hour, from 00 to 23"],
  hour12: ["%I", "The hour, from 01 to 12"],
  minute: ["%M", "The minute"],
  second: ["%S", "The second"],
  ampm: ["%p", "AM or PM"],
  zone: ["%Z", "The zone's abbreviation"],
};

export function timePattern({ time_format, use_12hr }: { time_format: string | undefined; use_12hr: boolean }): string {
  return time_format ?? (use_12hr ? "%r" : "%T");
}

export const time = defineSegment({
  name: "time",
  about: "The time of day",
  options: {
    format: format("at [$time]($style) ", "Its format"),
    symbol: LOOK_SYMBOL,
    style: style("bold yellow", "Its style"),
    use_12hr: flag(false, "Use a 12-hour clock, unless `time_format` is set"),
    time_format: optional(TEXT, "A strftime pattern; unset, `%T`, or `%r` with `use_12hr`"),
    utc_time_offset: UTC_TIME_OFFSET,
    time_range: option(TIME_RANGE, ALL_DAY, "Show it only between these local times; either end may be left out"),
    live: flag(false, "Tick each second while the prompt waits"),
    disabled: OFF_BY_DEFAULT,
  },
  variables: { time: "The time", ...describeParts(TIME_PARTS) },
  collect: (context, options) => {
    const { utc_time_offset, time_range } = options;
    const { formatNow, formatParts, isNowWithin } = require<typeof import("./clock.ts")>("./clock.ts");
    if (time_range !== ALL_DAY && !isNowWithin(context, time_range)) return undefined;
    return {
      time: formatNow(context, timePattern(options), utc_time_offset),
      ...formatParts(context, TIME_PARTS, options.format, utc_time_offset),
    };
  },
});
