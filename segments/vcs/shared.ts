// What the segments of the version control systems have in common.
import { format, integer, milliseconds, style, text } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { truncateGraphemes } from "../../src/format/text.ts";
import type { Variables } from "../../src/format/value.ts";

export const TIMEOUT = milliseconds(10_000, "Give up on the segment after this long");
export const UNKNOWN_NAME = "(unknown)";

/** The options of a segment that shows a name, such as a branch's. */
export const NAME_OPTIONS = {
  symbol: format("\ue0a0 ", "Before the name"),
  style: style("bold purple", "Its style"),
  truncation_length: integer(2 ** 63, "characters", "Cut the name to this many characters"),
  truncation_symbol: text("…", "After a name that was cut"),
  timeout: TIMEOUT,
};

export function shorten(name: string, options: { truncation_length: number; truncation_symbol: string }): string {
  return truncateGraphemes(name, options.truncation_length, options.truncation_symbol);
}

/** Calls `read`. If that fails, the segment shows `unknown`, and `prompt explain` gives the reason. */
export function orUnknown<T>(context: Context, unknown: Variables, read: () => T): T {
  const fail = (error: unknown): never => {
    context.provisional(unknown);
    throw error;
  };
  try {
    const result = read();
    return result instanceof Promise ? (result.catch(fail) as T) : result;
  } catch (error) {
    return fail(error);
  }
}
