// Settings that are valid and can have no effect. Only commands look for them, so they cost a shell nothing.
import { COMMON_OPTIONS } from "../../config/common-options.ts";
import type { Config } from "../../config/config.ts";
import type { Layer } from "../../config/layers.ts";
import type { Option, Shape } from "../../config/options.ts";
import { describeProblem } from "../../config/problem.ts";
import { ROOT_OPTIONS } from "../../config/root-options.ts";
import { printable } from "../format/text.ts";
import type { Request } from "../request/request.ts";
import { valueAt } from "../system/documents/documents.ts";
import { isTable, type Table } from "../system/documents/tables.ts";
import type { Environment } from "../system/environment.ts";
import { sudoNotes } from "./custom-sudo.ts";
import { deadEntry } from "./dead-entries.ts";
import { unmetNeed } from "./dependent-options.ts";
import { hiddenSegments } from "./hidden-segments.ts";
import { missingNotifier } from "./notifier.ts";
import {
  type Advice,
  aimedAt,
  type Note,
  noteOn,
  Review,
  type SegmentTable,
  type Setting,
  settingsIn,
} from "./review.ts";
import { unusedByFormat } from "./unused-options.ts";
import { unreadFiles, withoutExtends } from "./whole-files.ts";

/** Whether a setting asks for anything. A default that is written out does not, nor does an emptied symbol or style. */
function isChange({ value }: Setting, option: Option<unknown> | undefined): boolean {
  return option !== undefined && value !== "" && !Bun.deepEquals(value, option.fallback);
}

function acceptedOnly({ about, isIgnored }: Option<unknown>): Advice | undefined {
  return isIgnored ? { message: `it is only ${about.charAt(0).toLowerCase()}${about.slice(1)}` } : undefined;
}

function judge(
  settings: readonly Setting[],
  shape: Shape,
  tables: readonly Table[],
  more?: (setting: Setting) => Advice | undefined,
): Note[] {
  return settings.flatMap((setting) => {
    const option = Object.hasOwn(shape, setting.key) ? shape[setting.key] : undefined;
    if (!option || !isChange(setting, option)) return [];
    const dead = deadEntry(setting);
    if (dead) return [noteOn(setting, dead)];
    const advice = acceptedOnly(option) ?? unmetNeed(setting, tables) ?? more?.(setting);
    return advice ? [noteOn(setting, { ...advice, message: `has no effect: ${advice.message}` })] : [];
  });
}

function segmentNotes(review: Review, table: SegmentTable, isHidden: boolean): Note[] {
  const shape = { ...COMMON_OPTIONS, ...table.segment.options };
  const unused = (setting: Setting): Advice | undefined => unusedByFormat(review, table, setting);
  return judge(table.settings, shape, review.optionsOf(table.name, table.segment), isHidden ? undefined : unused);
}

function rootNotes({ variants }: Review, layer: Layer): Note[] {
  const roots = variants.map(({ root }): Table => root);
  return settingsIn(layer, layer.values, []).flatMap((setting) => {
    const shape = valueAt(ROOT_OPTIONS, setting.key, "type", "shape") as Shape | undefined;
    if (!shape || !isTable(setting.value)) return judge([setting], ROOT_OPTIONS, roots);
    const sections = roots.map((root) => root[setting.key]).filter(isTable);
    return judge(settingsIn(layer, setting.value, setting.path), shape, sections);
  });
}

function conditionNotes(layer: Layer): Note[] {
  const written = layer.applies && valueAt(layer.document.values, ...layer.prefix);
  if (!isTable(written)) return [];
  const notes = settingsIn(layer, written, []).flatMap((setting) => {
    const advice = ["path", "env", "branch"].includes(setting.key) && deadEntry(setting);
    return advice ? [noteOn(setting, advice)] : [];
  });
  if (!(Number(written.min_width) > Number(written.max_width))) return notes;
  const message = "it is above `max_width`, so this [[when]] never applies; swap the two";
  return [...notes, noteOn({ path: ["min_width"], layer }, { message })];
}

/** The notes on a config, in file order. */
export function findNotes(config: Config, env: Environment): Note[] {
  if (config.source.unreadable) return [];
  const review = new Review(config);
  const { notes, hidden } = hiddenSegments(review);
  const found = [
    ...withoutExtends(review, env),
    ...unreadFiles(review, env),
    ...notes,
    ...sudoNotes(review),
    ...missingNotifier(review, env),
    ...review.tables.flatMap((table) => segmentNotes(review, table, hidden.has(table.name))),
    ...review.ownLayers.flatMap((layer) => [...rootNotes(review, layer), ...conditionNotes(layer)]),
  ];
  return found.sort((a, b) => a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0));
}

/** A note as it is printed. Its command stands on a line of its own, to be copied. */
export function describeNote(note: Note, request: Request): string {
  const { file, line, path, message, command } = aimedAt(note, request);
  const text = describeProblem({
    file,
    line,
    message: `note: ${path.length > 0 ? `${path.join(".")}: ` : ""}${message}`,
  });
  return command ? `${text}\n    ${printable(command)}` : text;
}
