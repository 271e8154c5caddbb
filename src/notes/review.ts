// A config as a whole, across all its `[[when]]` tables: a setting is in vain only if it is so under every one.
import type { Config, SegmentOptions } from "../../config/config.ts";
import { flatten, type Layer } from "../../config/layers.ts";
import type { Segment } from "../../segments/define.ts";
import { findSegment } from "../../segments/index.ts";
import type { Request } from "../request/request.ts";
import { isTable, type Table } from "../system/documents/tables.ts";
import { spellKeys } from "../system/documents/toml/spell.ts";
import { isAbsolute } from "../system/files/paths.ts";
import { isStarshipFile } from "../user-files/own-config.ts";

/** What is amiss, and what to do. */
export interface Advice {
  message: string;
  /** A command that carries the advice out. */
  command?: string;
}

export interface Note extends Advice {
  file: string;
  line?: number;
  /** The key or table that the note is about. */
  path: readonly string[];
}

/** A key that one of the user's files sets. */
export interface Setting {
  /** The key's path from the root, or from the `[[when]]` table that holds it. */
  path: readonly string[];
  key: string;
  value: unknown;
  layer: Layer;
}

/** A segment's table in one of the user's files. */
export interface SegmentTable {
  name: string;
  segment: Segment;
  path: readonly string[];
  layer: Layer;
  settings: Setting[];
}

/** Quotes a word so that zsh, bash and fish all read it alike. */
export function commandWord(text: string): string {
  return /^[\w.-]+$/.test(text) ? text : `'${text.replace(/['\\]/g, "'\\$&'")}'`;
}

export function setCommand(path: readonly string[], value: string): string {
  const words = [spellKeys(path), value];
  const dashes = words.some((each) => /^--?[a-z]|^--$/i.test(each)) ? "-- " : "";
  return `prompt config set ${dashes}${words.map(commandWord).join(" ")}`;
}

/** In a command, this stands for a `format` that is too long to spell out. */
export const CURRENT_FORMAT = "$(prompt config get format)";

/** Aims the advice's command at the file that `--config` named. It is dropped for Starship's, which is never written. */
export function aimedAt<Each extends Advice>(advice: Each, { configFile, env }: Request): Each {
  if (!configFile || !advice.command?.match(/^prompt (config|explain) /)) return advice;
  if (isStarshipFile(configFile, env)) return { ...advice, command: undefined };
  const flag = `--config ${commandWord(configFile)}`;
  const command = advice.command.replace(`"${CURRENT_FORMAT}"`, () => `"$(prompt config get format ${flag})"`);
  // Nothing after `--` is a flag.
  const [, start, rest] = /^(prompt config set) (-- .*)$/s.exec(command) ?? [];
  return { ...advice, command: start ? `${start} ${flag} ${rest}` : `${command} ${flag}` };
}

export function noteOn({ path, layer }: Pick<Setting, "path" | "layer">, advice: Advice): Note {
  const { document, prefix } = layer;
  return { file: document.name, line: document.lineOf([...prefix, ...path]), path, ...advice };
}

export function settingsIn(layer: Layer, values: Table, table: readonly string[]): Setting[] {
  return Object.entries(values).map(([key, value]) => ({ path: [...table, key], key, value, layer }));
}

function tablesIn(layer: Layer): SegmentTable[] {
  return Object.entries(layer.values).flatMap(([name, values]) => {
    const segment = findSegment(name);
    if (!segment || !isTable(values)) return [];
    const all = settingsIn(layer, values, [name]);
    const own = { name, segment, path: [name], layer, settings: all };
    if (!segment.family) return [own];
    const members = all.flatMap(({ path, value }) =>
      isTable(value) ? [{ ...own, name: path.join("."), path, settings: settingsIn(layer, value, path) }] : [],
    );
    const settings = all.filter(({ value }) => !isTable(value));
    return settings.length > 0 ? [{ ...own, settings }, ...members] : members;
  });
}

export class Review {
  /** The config with no `[[when]]`, with each one alone, and with all of them. */
  readonly variants: readonly Config[];
  /** The layers that come from files, and not from presets. */
  readonly ownLayers: readonly Layer[];
  readonly tables: readonly SegmentTable[];

  constructor(readonly config: Config) {
    const { layers } = config.source;
    const derive = (wanted: (layer: Layer) => boolean): Config =>
      config.derive({ ...flatten(layers.filter(wanted)), problems: [] });
    const conditional = layers.filter((layer) => layer.applies);
    this.variants = [
      ...[undefined, ...conditional].map((extra) => derive((layer) => !layer.applies || layer === extra)),
      ...(conditional.length > 1 ? [derive(() => true)] : []),
    ];
    this.ownLayers = layers.filter(({ document }) => isAbsolute(document.name));
    this.tables = this.ownLayers.flatMap(tablesIn);
  }

  optionsOf(name: string, segment: Segment): SegmentOptions[] {
    const known = this.variants.filter(
      (config) => name === segment.name || config.members(segment.name).includes(name),
    );
    return known.map((config) => config.options(name, segment));
  }
}
