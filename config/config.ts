import { parseFormat, variablesIn } from "../src/format/parse.ts";
import {
  ATTRIBUTE_CODES,
  COLOR_WORDS,
  type Palette,
  parseStyle,
  type Style,
  styleReader,
} from "../src/format/style.ts";
import { isTable, pick, type Table } from "../src/system/documents/tables.ts";
import { didYouMean } from "../src/system/suggest.ts";
import { COMMON_OPTIONS, type CommonOptions } from "./common-options.ts";
import type { Layer } from "./layers.ts";
import { replacementFor } from "./old-keys.ts";
import { FORMAT, type KeyPath, type Objection, type OptionsOf, readShape, type Shape } from "./options.ts";
import { keyProblem, type Location, type Problem, type ProblemKind } from "./problem.ts";
import { ROOT_OPTIONS, type RootOptions } from "./root-options.ts";
import { speaksOfFitting } from "./starship-file.ts";

/** Each unknown colour costs a search for a suggestion, and one format can hold a hundred thousand. */
const MOST_COLOR_PROBLEMS = 1000;

const look = (): typeof import("./look/apply.ts") => require<typeof import("./look/apply.ts")>("./look/apply.ts");
const slips = (): typeof import("./slips.ts") => require<typeof import("./slips.ts")>("./slips.ts");

export type SegmentOptions = CommonOptions & Table;

/** What reading a segment's table needs to know of the segment. */
export interface SegmentDeclaration<S extends Shape = Shape> {
  name: string;
  options: S;
  /** Whether each sub-table is a segment of its own, as `[custom.build]` is `${custom.build}`. */
  family?: boolean;
  /** The names of the other segments that this one may stand for, as `$vcs` does. */
  members?(options: OptionsOf<S>): readonly string[];
}

/** The names of the segments that exist. */
export interface SegmentCatalog {
  has(name: string): boolean;
  names(): string[];
  find(name: string): SegmentDeclaration | undefined;
}

/** Parsed TOML, and the way back from a key to where it was written. */
export interface ConfigSource {
  /** The keys, with `extends` and the `[[when]]` tables that apply worked in. */
  values: Table;
  /** A digest that differs whenever the values do. */
  identity: string;
  /** The user's file, when there is one. */
  path?: string;
  /** The layers that make up `values`. Nothing that is drawn may depend on any other. */
  applied: readonly Layer[];
  /** Every layer, with the `[[when]]` tables that do not apply. */
  layers: readonly Layer[];
  /** The problems of whole files, of `extends`, and of conditions. */
  problems: readonly Problem[];
  /** True when a file could not be read at all, and the values are a stand-in. */
  unreadable?: boolean;
  /** The config's files that were written for Starship. */
  starshipFiles?: readonly string[];
  /** Whether the config is a Starship file, or extends nothing but Starship files. */
  fromStarship?: boolean;
  locate: (path: KeyPath) => Location;
}

/** A config as it applies. A segment's table is read when the segment is first used, so unused ones are never loaded. */
export class Config {
  readonly root: RootOptions;
  readonly readStyle: (source: string) => Style | undefined;
  /** The problems found so far that are worth a message above the prompt. `checkConfig` finds all. */
  readonly problems: Problem[];
  /** The quiet problems found so far. */
  readonly advice: Problem[] = [];
  private readonly palette: Palette;
  private readonly read = new Map<string, SegmentOptions>();
  private readonly families = new Map<string, string[]>();

  constructor(
    readonly source: ConfigSource,
    readonly catalog: SegmentCatalog,
  ) {
    this.problems = [...source.problems];
    const written = pick(source.values, (key, value) => Object.hasOwn(ROOT_OPTIONS, key) || !isTable(value));
    const values =
      isTable(written.powerline) && written.powerline.shape
        ? require<typeof import("./look/shapes.ts")>("./look/shapes.ts").withShape(written)
        : written;
    const unfitted = source.fromStarship && !speaksOfFitting(source.values);
    // Styles are judged against the palette, which is itself among the root keys.
    const objections: [Objection, KeyPath, ProblemKind | undefined][] = [];
    this.root = readShape(
      ROOT_OPTIONS,
      unfitted ? { ...values, fit_to_width: false } : values,
      (objection, path = [], kind) => objections.push([objection, path, kind]),
    );
    const { palette, palettes } = this.root;
    const chosen = palette !== undefined && Object.hasOwn(palettes, palette) ? palettes[palette] : undefined;
    this.palette = chosen ?? {};
    this.readStyle = styleReader(this.palette);
    if (palette && !chosen) {
      const advice = didYouMean(palette, Object.keys(palettes)) || slips().slipInScheme(palette);
      this.complain("unknown-name", `there is no [palettes.${palette}]${advice}`, ["palette"]);
    }
    for (const [objection, path, kind] of objections) this.judge(objection, path, ROOT_OPTIONS, 0, kind);
    for (const name in source.values) {
      if (name in values || this.isShipped || catalog.has(name)) continue;
      const advice = didYouMean(name, [...catalog.names(), "palettes", "profiles", "when"]);
      const message = `unknown segment${slips().slipInTable(name) || advice}`;
      // With no near name, it may well be a module of a newer Starship.
      if (advice) this.complain("unknown-key", message, [name]);
      else this.complainUnlessStarships("unknown-key", message, [name]);
    }
  }

  /** Another config, which differs from this one in part of its source. */
  derive(changes: Partial<ConfigSource>): Config {
    return new Config({ ...this.source, ...changes }, this.catalog);
  }

  /** A preset's names and colours are checked by the tests, not at each start. */
  private get isShipped(): boolean {
    return this.source.path === undefined;
  }

  complain(kind: ProblemKind, message: string, path: KeyPath): void {
    this.problems.push(keyProblem(kind, this.source.locate(path), message, path));
  }

  /** Reports a problem that Starship passes over in silence. In a Starship file, it is quiet. */
  complainUnlessStarships(kind: ProblemKind, message: string, path: KeyPath): void {
    if (this.source.starshipFiles?.includes(this.source.locate(path).file)) this.advise(kind, message, path);
    else this.complain(kind, message, path);
  }

  /** Reports a quiet problem. */
  advise(kind: ProblemKind, message: string, path: KeyPath): void {
    this.advice.push({ ...keyProblem(kind, this.source.locate(path), message, path), quiet: true });
  }

  /** The names under a family such as `custom`, in file order: the family's own name first, if it has keys itself. */
  members(family: string): string[] {
    let members = this.families.get(family);
    if (!members) {
      const entries = Object.entries(this.table([family]));
      const own = entries.some(([, value]) => !isTable(value)) ? [family] : [];
      members = [...own, ...entries.filter(([, value]) => isTable(value)).map(([key]) => `${family}.${key}`)];
      this.families.set(family, members);
    }
    return members;
  }

  /** Whether there is a table such as `[custom.build]`. */
  hasMember(family: string, member: string): boolean {
    const table = this.table([family]);
    return Object.hasOwn(table, member) && isTable(table[member]);
  }

  /** The keys of a segment's table. */
  pathOf(name: string, segment: SegmentDeclaration): string[] {
    return name === segment.name ? [name] : [segment.name, name.slice(segment.name.length + 1)];
  }

  options(name: string, segment: SegmentDeclaration): SegmentOptions {
    let options = this.read.get(name);
    if (!options) {
      const path = this.pathOf(name, segment);
      const all = this.table(path);
      const values = segment.family && name === segment.name ? pick(all, (_, value) => !isTable(value)) : all;
      const shape = { ...COMMON_OPTIONS, ...segment.options };
      if (this.root.look || this.root.icons) {
        const read = this.readTable(shape, look().withLookDefaults(this, name, segment, values), path);
        options = look().withLookFormat(this, name, segment, values, read);
      } else options = this.readTable(shape, values, path);
      this.read.set(name, options);
    }
    return options;
  }

  private readTable<S extends Shape>(shape: S, values: Table, path: KeyPath): OptionsOf<S> {
    return readShape(shape, values, (objection, below = [], kind) =>
      this.judge(objection, [...path, ...below], shape, path.length, kind),
    );
  }

  /** Turns an objection into a problem. `shape` is that of the table at the first `depth` keys of the path. */
  private judge(
    objection: Objection,
    path: KeyPath,
    shape: Shape,
    depth: number,
    kind: ProblemKind = "wrong-value",
  ): void {
    if (typeof objection !== "string") {
      for (const style of this.isShipped ? [] : objection.styles()) {
        parseStyle(style, this.palette, (word) => this.complainOfColor(word, path));
      }
      return;
    }
    const key = String(path[depth]);
    const isUnknown = path.length === depth + 1 && !Object.hasOwn(shape, key);
    const replacement = isUnknown && replacementFor(depth > 0 ? String(path[0]) : "", key);
    const slip = kind === "unknown-key" && slips().slipInKey(path, depth, shape);
    const message = slip ? `unknown key${slip}` : objection;
    if (replacement) this.advise("old-key", `this key of an older Starship is ignored; ${replacement}`, path);
    else if (isUnknown && depth === 0 && this.catalog.has(key))
      this.complain("wrong-value", `expected a table, as in [${key}]`, path);
    else if (isUnknown && !slip && depth > 0 && (key === "extends" || Object.hasOwn(ROOT_OPTIONS, key))) {
      this.complain(kind, "unknown key here; a root key must come before the first [table]", path);
    } else if (depth > 0 && !this.starshipReads(path, depth, shape)) this.complainUnlessStarships(kind, message, path);
    else this.complain(kind, message, path);
  }

  /** Whether Starship would read a key. It reads only modules that are in use, and parses a format only to draw it. */
  private starshipReads(path: KeyPath, depth: number, shape: Shape): boolean {
    const [key, table] = [String(path[depth]), this.table(path.slice(0, depth).map(String))];
    if (table.disabled === true) return false;
    const option = shape[key] ?? Object.values(shape).find(({ aliases }) => aliases?.includes(key));
    if (option?.type === FORMAT && typeof table[key] === "string") return false;
    const named = [this.root.format, this.root.right_format].flatMap((source) => variablesIn(parseFormat(source)));
    return named.some((name) => ["all", "vcs", "extras", path[0], path.slice(0, depth).join(".")].includes(name));
  }

  private complainOfColor(word: string, path: KeyPath): void {
    if (this.problems.length + this.advice.length >= MOST_COLOR_PROBLEMS) return;
    const known = [...Object.keys(this.palette), ...COLOR_WORDS, ...ATTRIBUTE_CODES.keys()];
    const advice = Object.hasOwn(this.palette, word)
      ? `; the palette gives it as "${this.palette[word]}"`
      : didYouMean(word, known);
    this.complainUnlessStarships("unknown-name", `unknown colour "${word}"${advice}`, path);
  }

  private table(path: readonly string[]): Table {
    return path.reduce<Table>((values, key) => {
      const inner = values[key];
      return isTable(inner) ? inner : {};
    }, this.source.values);
  }
}
