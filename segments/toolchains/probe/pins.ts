// Pin files come with the project, so their contents are a stranger's: a name is used, a path never is.

import type { Context } from "../../../src/context/context.ts";
import { readFolder } from "../../../src/system/files/files.ts";
import { ancestors } from "../../../src/system/files/paths.ts";
import { readProjectText } from "../../../src/system/files/project-file.ts";
import { KIB } from "../../../src/system/limits.ts";
import { compareVersions } from "../version.ts";

export const PIN_LIMIT = 64 * KIB;

/** The versions chosen for each tool, in order of preference. */
export type ToolPins = Map<string, string[]>;

/** Whether a pin can only name something in a version manager's own folder. */
export function isPlainName(pin: string): boolean {
  return /^\w[\w.+@-]{0,127}$/.test(pin);
}

/** The current folder and those above it. */
export function foldersUp(context: Context): string[] {
  return context.once("folders up", () => (context.physicalDirectory ? ancestors(context.physicalDirectory) : []));
}

function wordsByLine(path: string): string[][] {
  return (readProjectText(path, PIN_LIMIT) ?? "")
    .split("\n")
    .map((line) => line.split("#", 1)[0]?.match(/\S+/g) ?? [])
    .filter((words) => words.length > 0);
}

/** The names in a file such as `.python-version`. */
export function readPins(path: string): string[] {
  return wordsByLine(path).flat();
}

export function nearestPins(context: Context, file: string): string[] {
  const path = context.findUp(file);
  return path ? readPins(path) : [];
}

export function readToolVersions(path: string): [string, string[]][] {
  return wordsByLine(path).map(([tool = "", ...versions]) => [tool, versions]);
}

/** Each tool keeps its first entry. */
export function firstPins(entries: readonly [string, string[]][]): ToolPins {
  return new Map(entries.filter(([, versions]) => versions.length > 0).reverse());
}

/** The entry of a manager's folder that a pin names: itself, or else the newest that continues it, as 3.12.1 does 3.12. */
export function installedAs(folder: string, pin: string): string | undefined {
  const names = (readFolder(folder) ?? []).map((entry) => entry.name);
  if (names.includes(pin)) return pin;
  const continuations = names.filter((name) => name.startsWith(pin) && /^(\.\d+)+$/.test(name.slice(pin.length)));
  return continuations.sort((a, b) => compareVersions(b.slice(pin.length), a.slice(pin.length)))[0];
}

/** The entries of a manager's folder that are within all these ranges, as npm writes them. The newest is first. */
export function installedInRange(folder: string, ...ranges: readonly string[]): string[] {
  const versions = (readFolder(folder) ?? []).map(({ name }) => name).filter((name) => /^\d+\.\d+\.\d+/.test(name));
  // Bun takes what it cannot read for "any version".
  if (!ranges.every((range) => /^[\d\s.*xv^~<>=|]+(-[\w.]+)?$/.test(range))) return [];
  return versions
    .filter((version) => ranges.every((range) => Bun.semver.satisfies(version, range)))
    .sort((a, b) => compareVersions(b, a));
}
