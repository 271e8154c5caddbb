// Dates are read with Date's UTC methods, after adding the offset: its local methods take milliseconds to load, and
// know only the zone of this process.

export const HOUR = 3600;
export const DAY = 24 * HOUR;

/** How a zone's clocks stand at some instant. */
export interface Offset {
  /** The seconds east of UTC. */
  seconds: number;
  /** The zone's abbreviation, such as CEST. */
  abbreviation?: string;
  /** The zone's name, such as Europe/Berlin. */
  zone?: string;
}

/** A date whose UTC fields are what a clock at this offset shows. */
export function wallClock(now: number, offset: Offset): Date {
  return new Date(now + offset.seconds * 1000);
}

/** Parses `[+-]h[:m[:s]]` into seconds. */
export function parseHours(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = text.split(":").map((part) => Math.abs(Number(part)));
  const size = hours * HOUR + minutes * 60 + seconds;
  return text.startsWith("-") ? -size : size;
}
