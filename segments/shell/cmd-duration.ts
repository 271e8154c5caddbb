import { flag, format, integer, list, MILLISECONDS, milliseconds, optional, style } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { formatDuration } from "../../src/format/duration.ts";
import { defineSegment } from "../define.ts";

function notify(context: Context, message: string, timeout: number | undefined): Promise<unknown> {
  const expiry = timeout === undefined ? [] : [`--expire-time=${timeout}`];
  return context.run(
    process.platform === "darwin"
      ? ["osascript", "-e", `display notification "${message}" with title "Command finished"`]
      : ["notify-send", ...expiry, "Command finished", message],
  );
}

function isIgnored({ request: { lastCommand } }: Context, commands: readonly string[]): boolean {
  if (!lastCommand || commands.length === 0) return false;
  return require<typeof import("./command-line.ts")>("./command-line.ts").runsAnyOf(lastCommand, commands);
}

/** A duration is known to the millisecond. */
export function decimalPlaces(precision: number): number {
  return Math.min(3, Math.max(0, precision));
}

export const cmdDuration = defineSegment({
  name: "cmd_duration",
  about: "How long the last command took",
  options: {
    format: format("took [$duration]($style) ", "Its format"),
    style: style("yellow bold", "Its style"),
    min_time: milliseconds(2000, "Show it from this long"),
    ignore_commands: list(
      [],
      "Show nothing, and send no notification, after a line that runs one of these, as `vim` or `git log`",
    ),
    show_milliseconds: flag(false, "Show milliseconds after the seconds"),
    precision: integer(1, "Decimal places of `$seconds`"),
    show_notifications: flag(false, "Send a desktop notification, through notify-send or osascript"),
    min_time_to_notify: milliseconds(45000, "Notify from this long"),
    notification_timeout: optional(MILLISECONDS, "How long the notification stays"),
  },
  variables: { duration: "The time, as `1m5s`", seconds: "The time in seconds, as `65.2`" },
  dependsOn: "shell",
  ignoresDurationUnder: (options) => options.min_time,
  collect: (context, options) => {
    const ms = context.request.duration;
    if (ms === undefined || ms < options.min_time) return undefined;
    if (isIgnored(context, options.ignore_commands)) return undefined;
    const variables = {
      duration: formatDuration(ms, options.show_milliseconds),
      seconds: (ms / 1000).toFixed(decimalPlaces(options.precision)),
    };
    if (!options.show_notifications || ms < options.min_time_to_notify) return variables;
    context.locate(String(context.request.now));
    context.provisional(variables);
    return notify(context, `It took ${variables.duration}`, options.notification_timeout).then(() => variables);
  },
});
