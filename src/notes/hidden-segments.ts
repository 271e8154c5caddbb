// Segments that are set up, or named, and can never show.

import { COMMON_OPTIONS } from "../../config/common-options.ts";
import type { SegmentOptions } from "../../config/config.ts";
import { layerThatSets } from "../../config/layers.ts";
import { hasDetection, type Segment } from "../../segments/define.ts";
import { segmentIn } from "../../segments/index.ts";
import type { CustomOptions } from "../../segments/user/custom.ts";
import { placedSegments, rootFormats } from "../engine/placement.ts";
import { evaluateText } from "../format/evaluate.ts";
import { usesVariable } from "../format/parse.ts";
import { namesIn } from "../format/root-format.ts";
import { adviceToPlace, variableFor } from "./placement.ts";
import { type Advice, type Note, noteOn, type Review, type SegmentTable, setCommand } from "./review.ts";

/** From this many, tables that only give a look to segments not in use are a theme's, and share one note. */
const THEME_SIZE = 4;
const LOOKS = /(^|_)(format|symbols?|style|indicator|msg)$/;
const SYSTEMS = ["linux", "macos", "unix"];

function customLack(options: CustomOptions, path: readonly string[]): Advice | undefined {
  const { os, when, read_file, command, format, symbol } = options;
  if (os !== undefined && !SYSTEMS.includes(os.toLowerCase())) {
    return { message: `its \`os\` is "${os}"; the systems are ${SYSTEMS.join(", ")}` };
  }
  if (when === false && !hasDetection(options) && read_file === undefined) {
    const message = "nothing says when to show it; set `when = true`, or give it `detect_files`";
    return { message, command: setCommand([...path, "when"], "true") };
  }
  const hasOwnText = !usesVariable(format, "output") || evaluateText(format, {}).trim() !== "";
  const isBlank = !command && read_file === undefined && !symbol && !hasOwnText;
  return isBlank ? { message: "it has no `command`, `read_file` or `symbol`, so it has nothing to say" } : undefined;
}

/** What a segment of the user's own making lacks, without which it never shows. */
export function lackOf(segment: Segment, options: SegmentOptions, path: readonly string[]): Advice | undefined {
  if (segment.name === "custom") return customLack(options as unknown as CustomOptions, path);
  if (segment.name === "zsh" && !(options.function || options.variable || options.prompt)) {
    return { message: "it has nothing to read; give it a `function`, a `variable` or a `prompt`" };
  }
  if (segment.name !== "env_var") return undefined;
  const variable = String(options.variable ?? path[1] ?? "");
  if (!variable) return { message: "it names no variable; set `variable`, or write the table as [env_var.NAME]" };
  if (!variable.startsWith("$") || options.default !== undefined) return undefined;
  const command = setCommand([...path, "variable"], variable.replace(/[${}]/g, ""));
  return { message: 'the name of a variable is written without "$"', command };
}

export function adviceToEnable(segment: Segment, path: readonly string[]): Advice {
  const isOffByDefault = segment.options.disabled?.fallback;
  const message = isOffByDefault ? "it is off until `disabled = false`" : "it is turned off by `disabled = true`";
  return { message, command: setCommand([...path, "disabled"], "false") };
}

/** Whether a table differs from the segment's defaults, which `config print` writes out in full. */
function asksForSomething({ segment, settings }: SegmentTable): boolean {
  const shape: Segment["options"] = { ...COMMON_OPTIONS, ...segment.options };
  const changes = settings.filter(({ key, value }) => !Bun.deepEquals(value, shape[key]?.fallback));
  const isOnlySwitch = settings.length === 1 && settings[0]?.key === "disabled";
  if (isOnlySwitch) return settings[0]?.value === false;
  return segment.family === true || changes.some(({ key, value }) => key !== "disabled" || value === false);
}

function obstacles(review: Review, { name, segment, path }: SegmentTable, placed: ReadonlySet<string>): Advice[] {
  const all = review.optionsOf(name, segment);
  const lacks = all.map((options) => lackOf(segment, options, path));
  // Those that read input are for a status line, which has a format of its own.
  const isPlaced = placed.has(name) || segment.readsInput;
  return [
    all.every(({ disabled }) => disabled) && adviceToEnable(segment, path),
    !isPlaced && adviceToPlace(review.config, name),
    lacks.every(Boolean) && lacks[0],
  ].filter((advice) => !!advice);
}

/** Where the user's own format names a segment that is off, and no table of theirs has been noted for it. */
function namedButOff(review: Review, noted: ReadonlySet<string>): Note[] {
  const seen = new Set(noted);
  return review.variants.flatMap((config) =>
    rootFormats(config).flatMap(([path, format]) => {
      const layer = layerThatSets(config.source.applied, path);
      if (!layer || !review.ownLayers.includes(layer)) return [];
      return namesIn(format).flatMap((name) => {
        const segment = segmentIn(config, name);
        if (!segment || seen.has(name) || review.optionsOf(name, segment).some(({ disabled }) => !disabled)) return [];
        seen.add(name);
        const { message, command } = adviceToEnable(segment, config.pathOf(name, segment));
        return [noteOn({ path, layer }, { message: `${variableFor(name)} never shows: ${message}`, command })];
      });
    }),
  );
}

/** The notes on segments that can never show, and the names of those segments. */
export function hiddenSegments(review: Review): { notes: Note[]; hidden: ReadonlySet<string> } {
  const placed = new Set(review.variants.flatMap((config) => [...placedSegments(config)]));
  const lastOfEach = new Map(review.tables.filter(asksForSomething).map((table) => [table.name, table]));
  const found = [...lastOfEach.values()]
    .map((table) => ({ table, advice: obstacles(review, table, placed) }))
    .filter(({ advice }) => advice.length > 0);
  const looks = found.filter(
    ({ table }) => !table.segment.family && table.settings.every(({ key }) => LOOKS.test(key)),
  );
  const theme = looks.length >= THEME_SIZE ? looks : [];
  const single = found.filter((each) => !theme.includes(each));
  const notes = single.flatMap(({ table, advice }) =>
    advice.map(({ message, command }) => noteOn(table, { message: `never shows: ${message}`, command })),
  );
  if (theme[0]) {
    const names = theme.map(({ table }) => table.name).join(", ");
    const message = `these segments are given a look, but are off or in no format: ${names}`;
    notes.push({ ...noteOn(theme[0].table, { message, command: `prompt explain ${theme[0].table.name}` }), path: [] });
  }
  notes.push(...namedButOff(review, new Set(single.map(({ table }) => table.name))));
  return { notes, hidden: new Set(found.map(({ table }) => table.name)) };
}
