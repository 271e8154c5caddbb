// A zone written as POSIX has it, such as `CET-1CEST,M3.5.0,M10.5.0/3`: in TZ, and at the end of a zone file.
import { DAY, HOUR, type Offset, parseHours } from "./calendar.ts";

const NAME = "([A-Za-z]{3,}|<[\\w+-]+>)";
const HOURS = "([+-]?\\d{1,3}(?::\\d\\d?){0,2})";
const CHANGE = `,(J?\\d{1,3}|M\\d\\d?\\.[1-5]\\.[0-6])(?:/${HOURS})?`;
const RULE = new RegExp(`^${NAME}${HOURS}(?:${NAME}${HOURS}?(?:${CHANGE}${CHANGE})?)?$`);

/** The start of the day on which a rule changes the clocks, in milliseconds on a wall clock. */
function dayOfChange(day: string, year: number): number {
  const [count = 0, week = 1, weekday = 0] = day.replace(/^[JM]/, "").split(".").map(Number);
  // Jn never counts 29 February; a bare n does, and counts from 0.
  if (day.startsWith("J")) return count < 60 ? Date.UTC(year, 0, count) : Date.UTC(year, 2, count - 59);
  if (!day.startsWith("M")) return Date.UTC(year, 0, count + 1);
  const first = Date.UTC(year, count - 1, 1);
  const chosen = first + (((weekday - new Date(first).getUTCDay() + 7) % 7) + (week - 1) * 7) * DAY * 1000;
  // The fifth week means the last.
  return chosen < Date.UTC(year, count, 1) ? chosen : chosen - 7 * DAY * 1000;
}

function named(name: string, seconds: number): Offset {
  return { seconds, abbreviation: name.replace(/[<>]/g, "") };
}

/** The offset that a POSIX rule gives at `now`. Undefined when the text is not a rule. */
export function offsetByRule(rule: string, now: number): Offset | undefined {
  const [, name, west, summerName, summerWest, ...changes] = RULE.exec(rule) ?? [];
  if (!name || !west) return undefined;
  const standard = named(name, 0 - parseHours(west));
  if (!summerName) return standard;
  const summer = named(summerName, summerWest ? 0 - parseHours(summerWest) : standard.seconds + HOUR);
  // With no dates, C libraries take those of the United States.
  const [startDay = "M3.2.0", startTime = "2", endDay = "M11.1.0", endTime = "2"] = changes;
  const year = new Date(now + standard.seconds * 1000).getUTCFullYear();
  const start = dayOfChange(startDay, year) + (parseHours(startTime) - standard.seconds) * 1000;
  const end = dayOfChange(endDay, year) + (parseHours(endTime) - summer.seconds) * 1000;
  return (start < end ? now >= start && now < end : now >= start || now < end) ? summer : standard;
}
