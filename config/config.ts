import type { Segment } from "../segments/define.ts";
import { findSegment } from "../segments/index.ts";
import { type Style, styleReader } from "../src/format/style.ts";
import { COMMON_OPTIONS, type CommonOptions } from "./common-options.ts";
import { isTable, type KeyPath, type Report, readShape, type Table } from "./options.ts";
import type { Problem } from "./problem.ts";
import { ROOT_OPTIONS, type RootOptions } from "./root-options.ts";

export type SegmentOptions = CommonOptions & Table;

/** Parsed TOML, and the way back from a key to where it was written. */
export interface ConfigSource {
  values: Table;
  /** Differs whenever the values do. */
  identity: string;
  /** The user's file, when there is one. */
  path?: string;
  problems: Problem[];
  /** True when the file could not be read at all, and the values are a stand-in. */
  unreadable?: boolean;
  locate: (path: KeyPath) => Omit<Problem, "message">;
}

function pick(values: Table, wanted: (key: string, value: unknown) => boolean): Table {
  return Object.fromEntries(Object.entries(values).filter(([key, value]) => wanted(key, value)));
}

/** A segment's table is read when the segment is first used, so unused segments are never loaded. */
export class Config {
  readonly root: RootOptions;
  readonly readStyle: (source: string) => Style | undefined;
  /** Those found so far. */
  readonly problems: Problem[];
  private readonly read = new Map<string, SegmentOptions>();

  constructor(readonly source: ConfigSource) {
    this.problems = [...source.problems];
    const rootValues = pick(source.values, (key, value) => Object.hasOwn(ROOT_OPTIONS, key) || !isTable(value));
    this.root = readShape(ROOT_OPTIONS, rootValues, this.reporter([]));
    this.readStyle = styleReader(this.root.palettes[this.root.palette ?? ""] ?? {});
  }

  reporter(path: KeyPath): Report {
    return (message, below = []) => {
      const full = [...path, ...below];
      this.problems.push({ ...this.source.locate(full), message: `${full.join(".")}: ${message}` });
    };
  }

  /** The names under a family such as `custom`, in file order: the family's own name first, if it has keys itself. */
  members(family: string): string[] {
    const entries = Object.entries(this.table([family]));
    const own = entries.some(([, value]) => !isTable(value)) ? [family] : [];
    return [...own, ...entries.filter(([, value]) => isTable(value)).map(([key]) => `${family}.${key}`)];
  }

  /** The segment that a name such as `directory` or `custom.build` stands for. */
  segment(name: string): Segment | undefined {
    const dot = name.indexOf(".");
    if (dot < 0) return findSegment(name);
    const family = findSegment(name.slice(0, dot));
    return family?.family && this.members(family.name).includes(name) ? family : undefined;
  }

  options(name: string, segment: Segment): SegmentOptions {
    let options = this.read.get(name);
    if (!options) {
      const path = name === segment.name ? [name] : [segment.name, name.slice(segment.name.length + 1)];
      const all = this.table(path);
      const values = segment.family && name === segment.name ? pick(all, (_, value) => !isTable(value)) : all;
      options = readShape({ ...COMMON_OPTIONS, ...segment.options }, values, this.reporter(path));
      this.read.set(name, options);
    }
    return options;
  }

  private table(path: readonly string[]): Table {
    return path.reduce<Table>((values, key) => {
      const inner = values[key];
      return isTable(inner) ? inner : {};
    }, this.source.values);
  }
}
