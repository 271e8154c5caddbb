// The directives of Rust's jiff, which Starship uses, and %v and %+ of chrono, which it used before.
import { DAY, HOUR, type Offset, wallClock } from "./calendar.ts";

const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(" ");
const DIRECTIVE = /%([-_0^#]?)(\.?)(\d{0,3})(:{0,3})(.)/gs;
const DAY_MS = DAY * 1000;

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: "%Y M%m %-d, %a %T",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  R: "%H:%M",
  r: "%-I:%M:%S %p",
  T: "%H:%M:%S",
  v: "%e-%b-%Y",
  X: "%T",
  x: "%Y M%m %-d",
  "+": "%FT%T%.f%:z",
};

const hourOfTwelve = (date: Date): number => date.getUTCHours() % 12 || 12;
const daysSinceMonday = (date: Date): number => (date.getUTCDay() + 6) % 7;
const daysIntoYear = (date: Date): number => Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear())) / DAY_MS);
/** The Thursday of a date's week, which decides the year that its ISO week belongs to. */
const thursday = (date: Date): Date => new Date(date.getTime() + (3 - daysSinceMonday(date)) * DAY_MS);

type Numeric = readonly [read: (date: Date, now: number) => number, width: number, padding?: string];

const NUMBERS: Readonly<Record<string, Numeric>> = {
  C: [(date) => date.getUTCFullYear() / 100, 0],
  d: [(date) => date.getUTCDate(), 2],
  e: [(date) => date.getUTCDate(), 2, " "],
  G: [(date) => thursday(date).getUTCFullYear(), 4],
  g: [(date) => thursday(date).getUTCFullYear() % 100, 2],
  H: [(date) => date.getUTCHours(), 2],
  I: [hourOfTwelve, 2],
  j: [(date) => daysIntoYear(date) + 1, 3],
  k: [(date) => date.getUTCHours(), 2, " "],
  l: [hourOfTwelve, 2, " "],
  M: [(date) => date.getUTCMinutes(), 2],
  m: [(date) => date.getUTCMonth() + 1, 2],
  q: [(date) => date.getUTCMonth() / 3 + 1, 0],
  S: [(date) => date.getUTCSeconds(), 2],
  s: [(_, now) => now / 1000, 0],
  U: [(date) => (daysIntoYear(date) + 7 - date.getUTCDay()) / 7, 2],
  u: [(date) => daysSinceMonday(date) + 1, 0],
  V: [(date) => daysIntoYear(thursday(date)) / 7 + 1, 2],
  W: [(date) => (daysIntoYear(date) + 7 - daysSinceMonday(date)) / 7, 2],
  w: [(date) => date.getUTCDay(), 0],
  Y: [(date) => date.getUTCFullYear(), 4],
  y: [(date) => date.getUTCFullYear() % 100, 2],
};

/** An offset as `%z` writes it with 0 to 3 colons: +0530, +05:30, +05:30:00, or as short as possible. */
function offsetText({ seconds }: Offset, colons: number): string {
  const size = Math.abs(seconds);
  const parts = [size / HOUR, (size / 60) % 60, size % 60].map((part) => String(Math.floor(part)).padStart(2, "0"));
  const shown = colons === 2 || size % 60 ? 3 : colons === 3 && size % HOUR === 0 ? 1 : 2;
  return (seconds < 0 ? "-" : "+") + parts.slice(0, shown).join(colons ? ":" : "");
}

const WORDS: Readonly<Record<string, (date: Date, offset: Offset, colons: number) => string | undefined>> = {
  A: (date) => WEEKDAYS[date.getUTCDay()],
  a: (date) => WEEKDAYS[date.getUTCDay()]?.slice(0, 3),
  B: (date) => MONTHS[date.getUTCMonth()],
  b: (date) => MONTHS[date.getUTCMonth()]?.slice(0, 3),
  h: (date) => MONTHS[date.getUTCMonth()]?.slice(0, 3),
  n: () => "\n",
  P: (date) => (date.getUTCHours() < 12 ? "am" : "pm"),
  p: (date) => (date.getUTCHours() < 12 ? "AM" : "PM"),
  Q: (_, offset, colons) => offset.zone ?? offsetText(offset, colons),
  t: () => "\t",
  Z: (_, offset) => offset.abbreviation ?? offsetText(offset, 3),
  z: (_, offset, colons) => offsetText(offset, colons),
  "%": () => "%",
};

function fraction(date: Date, digits: string, dot: string): string {
  const nanoseconds = String(date.getUTCMilliseconds()).padStart(3, "0").padEnd(9, "0");
  const shown = digits ? nanoseconds.slice(0, Number(digits)) : nanoseconds.replace(/0+$/, "");
  return dot ? shown && dot + shown : shown || "0";
}

function recase(word: string, flag: string): string {
  if (flag === "#" && word === word.toUpperCase()) return word.toLowerCase();
  return flag === "#" || flag === "^" ? word.toUpperCase() : word;
}

/** Formats `now`, which is in milliseconds since the epoch. An unknown directive stays as it was written. */
export function strftime(pattern: string, now: number, offset: Offset): string {
  const date = wallClock(now, offset);
  const expand = (whole: string, flag: string, dot: string, digits: string, colons: string, letter: string): string => {
    if (letter === "f" || letter === "N") return fraction(date, digits || (letter === "N" ? "9" : ""), dot);
    const shorthand = SHORTHANDS[letter];
    if (shorthand) return strftime(shorthand, now, offset);
    const numeric = NUMBERS[letter];
    if (!numeric) {
      const word = WORDS[letter]?.(date, offset, colons.length);
      return word === undefined ? whole : recase(word, flag);
    }
    const [read, width, padding = "0"] = numeric;
    const fill = flag === "_" ? " " : flag === "0" ? "0" : padding;
    return String(Math.floor(read(date, now))).padStart(flag === "-" ? 0 : Number(digits || width), fill);
  };
  return pattern.replace(DIRECTIVE, expand);
}
