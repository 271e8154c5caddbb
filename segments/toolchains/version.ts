import { format, type Option } from "../../config/options.ts";
import { evaluateText } from "../../src/format/evaluate.ts";

/** What a probe learned: `version` and the other named groups of its pattern. Empty when it learned nothing. */
export interface Found {
  readonly version?: string;
  /** The name under which a version manager selected the tool. */
  readonly pin?: string;
  /** The pinned name, when that version is not installed or must not be run. */
  readonly missing?: string;
  readonly [group: string]: string | undefined;
}

export function versionFormat(fallback = "v${raw}"): Option<string> {
  return format(fallback, "How the version is written, from `$raw`, `$major`, `$minor` and `$patch`");
}

export function formatVersion(raw: string, source: string): string {
  const parts = /^\D{0,16}(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(raw) ?? [];
  return evaluateText(source, { raw, major: parts[1], minor: parts[2], patch: parts[3] });
}

/** The value of `$version`. A missing toolchain's name stands as it was pinned. */
export function shownVersion({ version, missing }: Found, source: string): string | undefined {
  return version ? formatVersion(version, source) : missing;
}

/** Orders versions by their numbers, with a pre-release before its release. */
export function compareVersions(left: string, right: string): number {
  const [a, b] = [rank(left), rank(right)];
  return a.map((part, index) => part - (b[index] ?? 0)).find(Boolean) ?? 0;
}

function rank(version: string): number[] {
  const [, major, minor, patch, preRelease] = /(\d+)(?:\.(\d+))?(?:\.(\d+))?(-?[a-z])?/.exec(version) ?? [];
  return [Number(major ?? 0), Number(minor ?? 0), Number(patch ?? 0), preRelease ? 0 : 1];
}
