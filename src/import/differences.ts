// Takes out of a whole config all that its preset already says.
import { Config, type SegmentOptions } from "../../config/config.ts";
import { parseConfigText } from "../../config/document.ts";
import { flatten, Stack } from "../../config/layers.ts";
import { LOOK_ROWS } from "../../config/look/rows.ts";
import type { KeyPath } from "../../config/options.ts";
import { CATALOG, findSegment, isSegment } from "../../segments/index.ts";
import { findNotes } from "../notes/index.ts";
import { isTable, mergeTables, pick, type Table } from "../system/documents/tables.ts";
import { LOOK_FORMAT } from "./p10k/draft.ts";
import { writeToml } from "./toml-text.ts";

const UNORDERED = /^(anchor_files|attached|show_for|show_on_command|sources)$/;

/** A config that is not in a file yet, as it stands where none of its `[[when]]` tables applies. */
export function configOf(text: string): Config {
  const path = "/import.toml";
  const { layers, problems } = new Stack(parseConfigText(path, text), undefined, CATALOG);
  const always = layers.filter((layer) => !layer.applies);
  return new Config({ ...flatten(always), identity: `import ${Bun.hash(text)}`, path, layers, problems }, CATALOG);
}

function isNothing(value: unknown): boolean {
  return !value ? value !== 0 : typeof value === "object" && Object.keys(value).length === 0;
}

function isSame(key: string, wanted: unknown, given: unknown): boolean {
  if (given === undefined) return isNothing(wanted) || (isTable(wanted) && wanted.disabled === true);
  if (UNORDERED.test(key) && Array.isArray(wanted) && Array.isArray(given)) {
    return Bun.deepEquals(wanted.toSorted(), given.toSorted());
  }
  // A look moves the space of its own symbol to the text.
  return Bun.deepEquals(wanted, given) || (key === "symbol" && wanted === `${given} ` && !/\s$/.test(String(given)));
}

function differences(wanted: Table, given: Table): Table {
  const entries = Object.entries(wanted).flatMap(([key, value]) => {
    const old = Object.hasOwn(given, key) ? given[key] : undefined;
    if (value === undefined || isSame(key, value, old)) return [];
    if (!isTable(value) || key.startsWith("place_")) return [[key, value]];
    const inner = differences(value, isTable(old) ? old : {});
    return isNothing(inner) ? [] : [[key, inner]];
  });
  return Object.fromEntries(entries);
}

/** A segment's options as a config would write them: `format` still holds `$content`. */
function optionsOf(config: Config, name: string): Table {
  const segment = findSegment(name);
  const options: Partial<SegmentOptions> = segment ? config.options(name, segment) : {};
  const written = config.source.values[name];
  const row = LOOK_ROWS[name];
  if (!row) return options;
  return { ...options, format: (isTable(written) && written.format) || LOOK_FORMAT, text: options.text ?? row[3] };
}

function rootDifferences(wanted: Table, config: Config): Table {
  const { look, powerline } = config.root;
  const isStyledHere = (name: string): boolean =>
    !(wanted[name] as Table).style && Object.hasOwn(findSegment(name)?.options ?? {}, "style");
  const [ownLook, ownBlocks] = [wanted.look as Table, wanted.powerline as Table];
  const attached = [...new Set([...(powerline?.attached ?? []), ...(ownBlocks.attached as string[])])];
  const root = {
    ...pick(wanted, (key) => !isSegment(key)),
    look: { ...ownLook, styles: pick((ownLook.styles ?? {}) as Table, isStyledHere) },
    powerline: { ...ownBlocks, attached },
  };
  const rowColors = Object.fromEntries(Object.entries(LOOK_ROWS).map(([name, row]) => [name, row[2]]));
  return differences(root, {
    ...config.root,
    icons: config.root.icons ?? "text",
    look: { ...look, styles: { ...rowColors, ...look?.styles } },
  });
}

function symbolDifference(wanted: Table, given: Table): Table {
  const losesLock =
    "read_only_symbol" in wanted && wanted.read_only_symbol === undefined && given.read_only_symbol !== undefined;
  // Only a `symbol` of one's own takes away the defaults that stand in its place.
  const hasOthers = losesLock || ("place_symbols" in wanted && !isSame("", wanted.place_symbols, given.place_symbols));
  return hasOthers ? { symbol: wanted.symbol } : differences({ symbol: wanted.symbol }, given);
}

function without(values: Table, [key, ...below]: KeyPath): Table {
  const inner = values[String(key)];
  const rest = below.length > 0 && isTable(inner) ? without(inner, below) : {};
  return isNothing(rest) ? pick(values, (each) => each !== key) : { ...values, [String(key)]: rest };
}

/**
 * The keys in which `wanted` differs from a preset. `icons` and `symbol` go first, since they change other
 * defaults.
 */
export function differencesFrom(preset: string, wanted: Table): Table {
  const forSegments = (config: Config, differ: (wanted: Table, given: Table) => Table): Table => {
    const tables = Object.keys(wanted)
      .filter(isSegment)
      .map((name) => [name, differ(wanted[name] as Table, optionsOf(config, name))]);
    return pick(Object.fromEntries(tables), (_, table) => !isNothing(table));
  };
  const steps: ((config: Config) => Table)[] = [
    () => (wanted.icons === "text" ? {} : { icons: wanted.icons }),
    (config) => rootDifferences(wanted, config),
    (config) => forSegments(config, symbolDifference),
    (config) => forSegments(config, (own, given) => differences({ ...own, symbol: undefined }, given)),
  ];
  const differing = steps.reduce<Table>((kept, step) => mergeTables(kept, step(configOf(writeToml(kept)))), {
    extends: preset,
  });
  // Such as the clock's format, where a template has left the time out.
  const ineffective = findNotes(configOf(writeToml(differing)), {});
  return ineffective.reduce((kept, { path }) => without(kept, path), differing);
}
