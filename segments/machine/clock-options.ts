import { type Option, type OptionType, option, TEXT } from "../../config/options.ts";

const ZONE: OptionType<string> = {
  name: "local, a zone's name, or hours between -24 and 24",
  schema: () => ({ type: ["string", "number"] }),
  read: (value, report) => {
    const written = TEXT.read(value, report)?.trim();
    return written && (/^[A-Za-z]/.test(written) || Math.abs(Number(written)) < 24) ? written : undefined;
  },
};

export const UTC_TIME_OFFSET: Option<string> = option(
  ZONE,
  "local",
  "The zone: `local`, a name such as `Europe/Berlin`, or hours from UTC such as `-3.5`",
);

/** Variables that each hold a part of the time or date, so that each can have a style: their patterns and meanings. */
export type Parts = Readonly<Record<string, readonly [pattern: string, about: string]>>;

export function describeParts(parts: Parts): Record<string, string> {
  return Object.fromEntries(Object.entries(parts).map(([name, [, about]]) => [name, about]));
}

export const ALL_DAY = "-";
const TIME_OF_DAY = /^(([01]?\d|2[0-4])(:[0-5]\d){0,2})?$/;

export const TIME_RANGE: OptionType<string> = {
  ...TEXT,
  name: "a range of times such as 09:00:00-17:30:00",
  read: (value) => {
    const ends = typeof value === "string" ? (value || ALL_DAY).split("-").map((end) => end.trim()) : [];
    return ends.length === 2 && ends.every((end) => TIME_OF_DAY.test(end)) ? ends.join("-") : undefined;
  },
};
