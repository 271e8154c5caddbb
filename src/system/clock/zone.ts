import type { Environment } from "../environment.ts";
import { readBytes, realPath } from "../files/files.ts";
import { isAbsolute } from "../files/paths.ts";
import { KIB } from "../limits.ts";
import type { Offset } from "./calendar.ts";
import { offsetByRule } from "./posix-rule.ts";
import { offsetInZoneFile } from "./zone-file.ts";

const UTC: Offset = { seconds: 0, abbreviation: "UTC", zone: "UTC" };

function offsetInFile(path: string, now: number, zone: string | undefined): Offset | undefined {
  const file = readBytes(path, 256 * KIB);
  const offset = file && offsetInZoneFile(file, now);
  return offset && { ...offset, zone };
}

/**
 * The offset from Bun's own zones, for a system that lacks the file. They are slow to load, and have no abbreviations.
 */
function offsetInBuiltInZone(name: string, now: number): Offset | undefined {
  try {
    const zoned = Temporal.Instant.fromEpochMilliseconds(now).toZonedDateTimeISO(name);
    return { seconds: zoned.offsetNanoseconds / 1e9, zone: zoned.timeZoneId };
  } catch {
    return undefined;
  }
}

/**
 * The offset in a zone that is given as TZ may give it: a name, a file's path or a POSIX rule. Undefined for an unknown
 * one.
 */
export function offsetInZone(name: string, env: Environment, now: number): Offset | undefined {
  if (isAbsolute(name)) return offsetInFile(name, now, realPath(name)?.match(/\/zoneinfo[^/]*\/(.+)/)?.[1]);
  const folder = env.TZDIR && isAbsolute(env.TZDIR) ? env.TZDIR : "/usr/share/zoneinfo";
  const found = offsetInFile(`${folder}/${name}`, now, name) ?? offsetByRule(name, now);
  return found ?? (name === "UTC" ? UTC : offsetInBuiltInZone(name, now));
}

/** The shell's own zone, as `date` would find it. */
export function localOffset(env: Environment, now: number): Offset {
  const name = env.TZ === undefined ? "/etc/localtime" : env.TZ.replace(/^:/, "");
  return (name && offsetInZone(name, env, now)) || UTC;
}
