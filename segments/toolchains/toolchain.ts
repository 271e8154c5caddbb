// What a row of the table may say.
import type { OptionsOf, Shape } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import type { Listing } from "../../src/context/listing.ts";
import type { Variables } from "../../src/format/value.ts";
import type { Triggers } from "../define.ts";
import type { Probe } from "./probe/plan.ts";
import type { Found } from "./version.ts";

/** A row is plain data, since the whole table is built for any one of them. */
export interface Toolchain {
  title: string;
  symbol: string;
  /** The symbol is text, not a format. */
  plainSymbol?: true;
  style: string;
  format?: string;
  /** False for a tool whose version is shown as it comes. */
  versionFormat?: string | false;
  disabled?: true;
  files?: readonly string[];
  extensions?: readonly string[];
  folders?: readonly string[];
  /** A folder that hides it, whatever the `detect_*` options say. */
  hiddenBy?: string;
  /** Other spellings of `detect_extensions`. */
  extensionsAliases?: readonly string[];
  /** Alternatives, in order. */
  probes?: readonly Probe[];
  /** Variables besides `version`, each a named group of the probe's pattern unless the reader gives it. */
  variables?: Readonly<Record<string, string>>;
  /** Loads what a row needs beyond a probe. */
  reader?: () => Reader;
}

/** A toolchain that was detected, at one prompt. */
export interface Reading<S extends Shape = Shape> {
  context: Context;
  options: OptionsOf<S>;
  listing: Listing;
  /** Whether the format shows any of these variables. */
  uses(...names: string[]): boolean;
  /** Runs these probes, or with none the row's own. */
  probe(...probes: Probe[]): Promise<Found>;
  /** The value of `$version`. */
  version(found: Found): string | undefined;
}

export interface Reader<S extends Shape = Shape> {
  options: S;
  /** Other grounds for showing it than the `detect_*` options. */
  shows?(context: Context, options: OptionsOf<S>, listing: Listing): boolean;
  /** What `shows` needs, with the default options. */
  triggers?: Triggers;
  read(reading: Reading<S>): Variables | Promise<Variables>;
}

export function defineReader<S extends Shape>(reader: Reader<S>): Reader<S> {
  return reader;
}
