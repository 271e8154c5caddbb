import type { CommonOptions } from "../config/common-options.ts";
import type { Config, SegmentDeclaration } from "../config/config.ts";
import { flag, list, type Option, type OptionsOf, type Shape } from "../config/options.ts";
import type { Context } from "../src/context/context.ts";
import type { Detection, Listing } from "../src/context/listing.ts";
import { usesVariable } from "../src/format/parse.ts";
import type { Variables } from "../src/format/value.ts";
import type { VcsKind } from "../src/vcs/discover.ts";

/** A segment's variables, or `undefined` to hide it. */
export type Collected = Variables | undefined;

type Names = readonly string[];

/** What a segment looks for. With its default options, it shows only where one of these or a `detect_*` name is found. */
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

/** What a segment is to the layout, which decides how it is placed, shortened and dropped. Most segments need no role. */
export type Role =
  /** The current folder. Its parents are shortened to fit. */
  | "path"
  /** The name of a branch or the like. It is cut to fit, and its icon needs no word in ASCII. */
  | "branch"
  /** A repository's changes or unfinished operation. Dropped, it leaves a mark, or its branch would look clean. */
  | "repository_state"
  /** The version of a tool or package. It is the first to be dropped. */
  | "version"
  /** Where a command would take effect, or that something went wrong. It is the last to be dropped. */
  | "warning"
  /** How the last command ended: a warning after a failure, and otherwise an ordinary segment. */
  | "exit_status"
  /** How long it took. It lasts as a warning does, but gives way to an essential segment. */
  | "duration"
  /** The mark after which a command is typed. It is never dropped, and only a format can place it. */
  | "prompt_character"
  /** It arranges other segments, so only a format can place it. */
  | "layout"
  /** It takes several lines, so only a format can place it. */
  | "multiline";

export interface Segment<S extends Shape = Shape> extends SegmentDeclaration<S> {
  /** What the segment shows, in one line, for `prompt explain` and the reference. */
  about: string;
  role?: Role;
  /** The version control system whose repository the segment describes. */
  system?: VcsKind;
  /** Set when the segment gives variables even with nothing to say, as a status does in a clean repository. */
  mayBeBlank?: boolean;
  /** What each variable holds. `symbol` and the style options are variables without being listed. */
  variables: Readonly<Record<string, string>>;
  /** `$all` loads the segment only where one of its triggers is present. */
  triggers?: Triggers;
  /**
   * All that the result depends on, so that the resident can keep it. Without this, the segment runs at every prompt.
   * - "files": the folder, the environment, the files that it looks at, and what it names with `context.validWhile`.
   * - "shell": the request, less the time, the history number and the duration.
   */
  dependsOn?: "files" | "shell";
  /** For a "shell" segment that also reads the duration: the milliseconds below which all durations give one result. */
  ignoresDurationUnder?(options: OptionsOf<S> & CommonOptions): number;
  /** Set when the segment needs `request.input`. */
  readsInput?: boolean;
  /** What to do when the segment is slow, for `prompt explain`. */
  whenSlow?: string;
  /** The options that hold the segment's symbols, and what each symbol means, for `prompt explain --legend`. */
  legend?: Readonly<Record<string, string>>;
  /** The segment's timeout in milliseconds, where options other than `timeout` decide it. */
  timeLimit?(options: OptionsOf<S> & CommonOptions): number | undefined;
  /** For a segment that goes by which options are set: those that must differ in a file that sets them all. */
  spelledOut?(options: OptionsOf<S>, config: Config): Partial<OptionsOf<S>>;
  /**
   * Gives the variables for the `format` option. One named `format` replaces that option, and one named after a style
   * option replaces that style. It may run any number of times for one prompt, so it must have no effect.
   */
  collect?(context: Context, options: OptionsOf<S> & CommonOptions): Collected | Promise<Collected>;
  /**
   * In place of `collect`: gives a root format, naming the other segments that stand for this one. It may depend on no
   * more than `dependsOn: "files"` allows.
   */
  compose?(context: Context, options: OptionsOf<S> & CommonOptions): string | undefined;
  /** Has an effect, such as a notification, once for each command that finishes. The prompt does not wait for it. */
  afterCommand?(context: Context, options: OptionsOf<S> & CommonOptions): Promise<unknown> | undefined;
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
