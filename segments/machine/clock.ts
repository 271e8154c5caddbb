import type { Context } from "../../src/context/context.ts";
import { usesVariable } from "../../src/format/parse.ts";
import type { Variables } from "../../src/format/value.ts";
import { DAY, HOUR, type Offset, parseHours, wallClock } from "../../src/system/clock/calendar.ts";
import { strftime } from "../../src/system/clock/strftime.ts";
import { localOffset, offsetInZone } from "../../src/system/clock/zone.ts";
import type { Parts } from "./clock-options.ts";

function offsetOf(context: Context, zone: string): Offset {
  const { env, now } = context.request;
  if (zone === "local") return localOffset(env, now);
  if (Number.isFinite(Number(zone))) return { seconds: Math.round(Number(zone) * HOUR) };
  const found = offsetInZone(zone, env, now);
  if (!found) context.explain(`there is no time zone named "${zone}", so this is local time`);
  return found ?? localOffset(env, now);
}

export function formatNow(context: Context, pattern: string, zone: string): string {
  return strftime(pattern, context.request.now, offsetOf(context, zone));
}

/** Formats the parts of the time or date that the format names. */
export function formatParts(context: Context, parts: Parts, format: string, zone: string): Variables {
  const named = Object.entries(parts).filter(([name]) => usesVariable(format, name));
  return Object.fromEntries(named.map(([name, [pattern]]) => [name, formatNow(context, pattern, zone)]));
}

/** A range that ends before it starts runs over midnight. */
export function isNowWithin({ request: { env, now } }: Context, range: string): boolean {
  const [start = 0, end = DAY] = range.split("-").map((written) => (written ? parseHours(written) : undefined));
  const second = (wallClock(now, localOffset(env, now)).getTime() / 1000) % DAY;
  return start < end ? second >= start && second < end : second >= start || second < end;
}
