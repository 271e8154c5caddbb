import type { CommonOptions } from "../config/common-options.ts";
import type { SegmentDeclaration } from "../config/config.ts";
import { flag, list, type Option, type OptionsOf, type Shape } from "../config/options.ts";
import type { Context } from "../src/context/context.ts";
import type { Detection, Listing } from "../src/context/listing.ts";
import { usesVariable } from "../src/format/parse.ts";
import type { Variables } from "../src/format/value.ts";

/** Nothing hides the segment. */
export type Collected = Variables | undefined;

type Names = readonly string[];

/** With its default options, a segment shows nothing unless one of these is there, or one of its `detect_*` names. */
export interface Triggers {
  /** Environment variables. */
  variables?: Names;
  /** Entries of the current folder. */
  files?: Names;
  extensions?: Names;
  folders?: Names;
  /** Files in the current folder or one above it. */
  filesAbove?: Names;
  /** Absolute, or below `~/`. A final `/*` stands for any entry of the folder. */
  paths?: Names;
  /** A system on which it needs no other trigger. */
  platform?: NodeJS.Platform;
}

export interface Segment<S extends Shape = Shape> extends SegmentDeclaration<S> {
  /** What it shows, in a line: for `prompt explain` and the reference. */
  about: string;
  /** What each variable holds. `symbol` and the style options are variables without being listed. */
  variables: Readonly<Record<string, string>>;
  /** Without one of these, `$all` does not load it. */
  triggers?: Triggers;
  /**
   * All that its result depends on, so that the resident can keep it. Without this it runs at every prompt.
   * - "files": the folder, the environment, the files that it looks at, and what it names with `context.validWhile`.
   * - "shell": the request, less the time, the history number and the duration.
   */
  dependsOn?: "files" | "shell";
  /** For one that depends on the shell and on the duration too: the milliseconds below which all durations are alike. */
  ignoresDurationUnder?(options: OptionsOf<S> & CommonOptions): number;
  /** It needs `request.input`. */
  readsInput?: boolean;
  /** What to do when it is slow, for `prompt explain`. */
  whenSlow?: string;
  /** The options that hold its symbols, and what each symbol means, for `prompt explain --legend`. */
  legend?: Readonly<Record<string, string>>;
  /** Its timeout, where other options bear on it. */
  timeLimit?(options: OptionsOf<S> & CommonOptions): number | undefined;
  /**
   * Gives the variables for its `format` option. One named `format` replaces that option, and one named after a style
   * option replaces that style.
   */
  collect?(context: Context, options: OptionsOf<S> & CommonOptions): Collected | Promise<Collected>;
  /**
   * In place of `collect`: gives a root format, naming the other segments that stand for this one. It may depend on no
   * more than `dependsOn: "files"` allows.
   */
  compose?(context: Context, options: OptionsOf<S> & CommonOptions): string | undefined;
}

export function defineSegment<S extends Shape>(segment: Segment<S>): Segment<S> {
  return segment;
}

/** The `disabled` option of a segment that has to be asked for. */
export const OFF_BY_DEFAULT: Option<boolean> = flag(true, "It is off until you set this to false");

/** The options that `context.detects` takes. */
export function detection(defaults: {
  files?: Names;
  extensions?: Names;
  folders?: Names;
}): Record<keyof Detection, Option<Names>> {
  return {
    detect_files: list(defaults.files ?? [], "File names that show it; one with a leading `!` hides it"),
    detect_extensions: list(defaults.extensions ?? [], "File extensions that show it; one with a leading `!` hides it"),
    detect_folders: list(defaults.folders ?? [], "Folder names that show it; one with a leading `!` hides it"),
  };
}

/** Collects at once when the folder can be listed at once, which spares the segment a turn of the event loop. */
export function withListing(
  context: Context,
  collect: (listing: Listing) => Collected | Promise<Collected>,
): Collected | Promise<Collected> {
  const listing = context.quickListing;
  return listing ? collect(listing) : context.listing().then(collect);
}

export function hasDetection({ detect_files, detect_extensions, detect_folders }: Detection): boolean {
  return detect_files.length + detect_extensions.length + detect_folders.length > 0;
}

/** Whether a segment's format, or a symbol that is itself a format, names the variable. If not, it need not be found. */
export function showsVariable({ format, symbol }: { format: string; symbol?: string }, name: string): boolean {
  return usesVariable(format, name) || (symbol !== undefined && usesVariable(symbol, name));
}
