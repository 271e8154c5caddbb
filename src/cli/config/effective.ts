import type { JsonMap } from "@iarna/toml";
import { COMMON_OPTIONS } from "../../../config/common-options.ts";
import type { Config } from "../../../config/config.ts";
import { isEssential } from "../../../config/essential.ts";
import { readPart, type Shape } from "../../../config/options.ts";
import { ROOT_OPTIONS } from "../../../config/root-options.ts";
import { findSegment, segmentNames } from "../../../segments/index.ts";
import { EXTRAS } from "../../engine/groups.ts";
import { extrasOf, placedSegments } from "../../engine/placement.ts";
import { isIndexLike, isTable, orderedTable, type Table } from "../../system/documents/tables.ts";

/** An option's value as read, unless reading gave it a form that could not be written back; then as it was written. */
function writable(shape: Shape, options: Table, written: unknown): [string, unknown][] {
  return Object.entries(shape).map(([key, { type }]) => {
    const value = fitForToml(options[key]);
    let sound = true;
    const again =
      value === undefined
        ? value
        : readPart(type, value, key, (objection) => {
            sound &&= typeof objection !== "string";
          });
    const survives = sound && Bun.deepEquals(fitForToml(again), value);
    return [key, survives || !isTable(written) ? value : (written[key] ?? value)];
  });
}

function fitForToml(value: unknown, rename: (key: string) => string = String): unknown {
  if (Array.isArray(value)) return value.map((member) => fitForToml(member, rename));
  // "No limit" is the largest 64-bit integer, which a number rounds to one past it.
  if (typeof value === "number") return Math.max(Number.MIN_SAFE_INTEGER, Math.min(value, Number.MAX_SAFE_INTEGER));
  if (!isTable(value)) return value;
  const entries = Object.entries(value).filter(([, member]) => member !== undefined && member !== null);
  return orderedTable(entries.map(([key, member]) => [rename(key), fitForToml(member, rename)]));
}

/** A table in the layout of `config print`. Keys such as `1` are marked meanwhile, or @iarna/toml would put them first. */
export function toToml(table: Table): string {
  const mark = "\u{10ffff}";
  const { stringify } = require<typeof import("@iarna/toml")>("@iarna/toml");
  return stringify(fitForToml(table, (key) => (isIndexLike(key) ? mark + key : key)) as JsonMap).replaceAll(
    `"${mark}`,
    '"',
  );
}

/** The config as it applies, with every default. */
export function effectiveValues(config: Config): Table {
  const { values } = config.source;
  const tables = segmentNames().flatMap((name): [string, unknown][] => {
    const segment = findSegment(name);
    if (!segment) return [];
    const shape = { ...COMMON_OPTIONS, ...segment.options };
    const entries = (segment.family ? config.members(name) : [name]).flatMap((member): [string, unknown][] => {
      const key = config.pathOf(member, segment)[1];
      const written = key === undefined ? values[name] : (values[name] as Table)[key];
      // `essential` is written out, since a file that sets every key no longer shows which the user asked for.
      const options = { ...config.options(member, segment), essential: isEssential(config, member, segment) };
      const own = writable(shape, options, written);
      return key === undefined ? own : [[key, orderedTable(own)]];
    });
    return entries.length > 0 ? [[name, orderedTable(entries)]] : [];
  });
  return orderedTable([...writable(ROOT_OPTIONS, config.root, values), ...tables]);
}

function placedExtras(config: Config): string[] {
  const placed = placedSegments(config);
  return EXTRAS.filter((group) => placed.has(group)).flatMap((group) => extrasOf(config, group));
}

/**
 * In a file that sets every key, `$extras` would take every segment that is on, in the order of their tables. So the
 * segments that it does not take now are turned off, and the others' tables keep the order that the user gave them.
 */
function withSameExtras(config: Config, values: Table): Table {
  const extras = placedExtras(config);
  const unwanted = placedExtras(config.derive({ values, applied: [] })).filter((name) => !extras.includes(name));
  const ordered = Object.keys(config.source.values).filter((name) =>
    extras.some((extra) => extra.split(".")[0] === name),
  );
  const waiting = [...ordered];
  const names = Object.keys(values).map((name) => (ordered.includes(name) && waiting.shift()) || name);
  return orderedTable(
    names.map((name) => [
      name,
      unwanted.includes(name) ? { ...(values[name] as Table), disabled: true } : values[name],
    ]),
  );
}

function withOptionsSpelledOut(config: Config, values: Table): Table {
  return orderedTable(
    Object.entries(values).map(([name, table]) => {
      const segment = findSegment(name);
      const changes = segment?.spelledOut?.(config.options(name, segment), config);
      return [name, changes ? { ...(table as Table), ...changes } : table];
    }),
  );
}

/** The config as it applies, as a file that draws the same prompt. */
export function effectiveToml(config: Config): string {
  return toToml(withSameExtras(config, withOptionsSpelledOut(config, effectiveValues(config))));
}
