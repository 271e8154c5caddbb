import { LOOK_SYMBOL } from "../../config/layout-options.ts";
import {
  flag,
  format,
  integer,
  list,
  MILLISECONDS,
  milliseconds,
  oneOf,
  option,
  optional,
  style,
} from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { formatDuration, formatStopwatch } from "../../src/format/duration.ts";
import { defineSegment } from "../define.ts";

function isIgnored({ request: { lastCommand } }: Context, commands: readonly string[]): boolean {
  if (!lastCommand || commands.length === 0) return false;
  return require<typeof import("./command-line.ts")>("./command-line.ts").runsAnyOf(lastCommand, commands);
}

/** The decimal places of `$seconds`: at most three, since a duration is known to the millisecond. */
export function decimalPlaces(precision: number): number {
  return Math.min(3, Math.max(0, precision));
}

const NOTATIONS = ["1h2m5s", "1h 2m 5s", "01:02:05"] as const;

interface Notation {
  notation: (typeof NOTATIONS)[number];
  show_milliseconds: boolean;
  precision: number;
}

function writeSeconds(ms: number, { precision }: Notation): string {
  return (ms / 1000).toFixed(decimalPlaces(precision));
}

function writeDuration(ms: number, options: Notation): string {
  const { notation, show_milliseconds } = options;
  if (notation === "1h2m5s") return formatDuration(ms, show_milliseconds);
  if (notation === "1h 2m 5s" && show_milliseconds) return formatDuration(ms, true, " ");
  const rounded = Math.round(ms / 1000);
  if (rounded < 60) return `${writeSeconds(ms, options)}s`;
  return notation === "01:02:05" ? formatStopwatch(rounded) : formatDuration(rounded * 1000, false, " ");
}

export const cmdDuration = defineSegment({
  name: "cmd_duration",
  role: "duration",
  about: "How long the last command took",
  options: {
    format: format("took [$duration]($style) ", "Its format"),
    style: style("yellow bold", "Its style"),
    symbol: LOOK_SYMBOL,
    notation: option(
      oneOf(NOTATIONS),
      "1h2m5s",
      "How `$duration` is written. The last two round to the nearest second, and give `$seconds` under a minute",
    ),
    min_time: milliseconds(2000, "Show it after a command that took at least this long"),
    ignore_commands: list(
      [],
      "Show nothing, and send no notification, after a line that runs one of these, as `vim` or `git log`",
    ),
    show_milliseconds: flag(false, "Show milliseconds after the seconds"),
    precision: integer(1, "digits", "Decimal places of `$seconds`"),
    show_notifications: flag(
      false,
      "Send a desktop notification that names the command and its result, through notify-send or osascript",
    ),
    min_time_to_notify: milliseconds(45000, "Notify you after a command that took at least this long"),
    notification_timeout: optional(MILLISECONDS, "How long the notification stays"),
  },
  variables: { duration: "The time, as `1m5s`", seconds: "The time in seconds, as `65.2`" },
  dependsOn: "shell",
  ignoresDurationUnder: (options) => options.min_time,
  collect: (context, options) => {
    const ms = context.request.duration;
    if (ms === undefined || ms < options.min_time) return undefined;
    if (isIgnored(context, options.ignore_commands)) return undefined;
    return { duration: writeDuration(ms, options), seconds: writeSeconds(ms, options) };
  },
  afterCommand: (context, options) => {
    const ms = context.request.duration;
    if (!options.show_notifications || ms === undefined) return undefined;
    if (ms < Math.max(options.min_time, options.min_time_to_notify)) return undefined;
    if (isIgnored(context, options.ignore_commands)) return undefined;
    const { notify } = require<typeof import("./notification.ts")>("./notification.ts");
    return notify(context, writeDuration(ms, options), options.notification_timeout);
  },
});
