// The desktop notification of `cmd_duration`.
import type { Context } from "../../src/context/context.ts";
import { takeCells } from "../../src/format/cut.ts";
import { printable } from "../../src/format/text.ts";

export const NOTIFIER = process.platform === "darwin" ? "osascript" : "notify-send";
const COMMAND_CELLS = 60;
/** The texts reach AppleScript as arguments, so that nothing in a command line is read as script. */
const APPLE_SCRIPT = [
  "on run argv",
  "display notification (item 2 of argv) with title (item 1 of argv)",
  "end run",
].flatMap((line) => ["-e", line]);

function abridge(command: string): string {
  const line = printable(command.trim().replace(/\s+/g, " "));
  const start = takeCells(line, COMMAND_CELLS);
  return start === line ? line : `${start}…`;
}

/** Tells of the last command. Its text goes in the title, since notify-send reads markup and escapes in the body. */
export function notify(context: Context, duration: string, timeout: number | undefined): Promise<unknown> | undefined {
  const { status, lastCommand } = context.request;
  const command = abridge(lastCommand ?? "");
  const title = `Command ${status === 0 ? "finished" : "failed"}${command && `: ${command}`}`;
  const body = `It took ${duration}${status === 0 ? "" : `, and ended with status ${status}`}`;
  const expiry = timeout === undefined ? [] : [`--expire-time=${timeout}`];
  return context.launch([NOTIFIER, ...(NOTIFIER === "osascript" ? APPLE_SCRIPT : expiry), title, body]);
}
