import type { Config } from "../../config/config.ts";
import { flatten, type Layer } from "../../config/layers.ts";
import { FORMAT, type KeyPath } from "../../config/options.ts";
import { describeProblem, type Problem } from "../../config/problem.ts";
import { ROOT_OPTIONS } from "../../config/root-options.ts";
import type { Segment } from "../../segments/define.ts";
import { findSegment, isSegment, segmentIn, segmentNames } from "../../segments/index.ts";
import { parseFormat, variablesIn } from "../format/parse.ts";
import { COLOR_WORDS, parseColor } from "../format/style.ts";
import type { Table } from "../system/documents/tables.ts";
import { didYouMean } from "../system/suggest.ts";
import { EXTRAS } from "./groups.ts";

function checkSegmentNames(config: Config, everything: Config): void {
  const checkNames = (names: readonly string[], path: KeyPath): void => {
    for (const name of new Set(names)) {
      if (name === "all" || EXTRAS.includes(name) || isSegment(name) || segmentIn(everything, name)) continue;
      const family = name.split(".")[0] ?? "";
      if (findSegment(family)?.family) {
        config.advise(
          "missing-table",
          `there is no table [${name}]${didYouMean(name, everything.members(family))}`,
          path,
        );
      } else {
        const { slipInSegment } = require<typeof import("../../config/slips.ts")>("../../config/slips.ts");
        const advice = slipInSegment(name) || didYouMean(name, ["all", ...EXTRAS, ...segmentNames()]);
        config.complainUnlessStarships("unknown-name", `unknown segment "${name}"${advice}`, path);
      }
    }
  };
  const check = (source: string, path: KeyPath): void => checkNames(variablesIn(parseFormat(source)), path);
  checkNames(config.root.shell_variables, ["shell_variables"]);
  for (const key of ["except", "attached", "joined", "keep_spaces"] as const)
    checkNames(config.root.powerline?.[key] ?? [], ["powerline", key]);
  checkNames(Object.keys(config.root.look?.styles ?? {}), ["look", "styles"]);
  const root: Table = config.root;
  for (const [key, { type }] of Object.entries(ROOT_OPTIONS)) {
    const source = root[key];
    if (type === FORMAT && typeof source === "string" && source === config.source.values[key]) check(source, [key]);
  }
  if (config.source.values.profiles === undefined) return;
  for (const [name, source] of Object.entries(config.root.profiles)) check(source, ["profiles", name]);
}

function checkPalettes(config: Config): void {
  const { light_palette: light, palettes } = config.root;
  if (light && !Object.hasOwn(palettes, light)) {
    config.complain("unknown-name", `there is no [palettes.${light}]${didYouMean(light, Object.keys(palettes))}`, [
      "light_palette",
    ]);
  }
  for (const [name, palette] of Object.entries(palettes)) {
    for (const [key, value] of Object.entries(palette)) {
      if (value === "none" || parseColor("entry", { entry: value })) continue;
      const advice = Object.hasOwn(palette, value) ? "; one entry cannot name another" : didYouMean(value, COLOR_WORDS);
      config.advise("unknown-name", `unknown colour "${value}"${advice}`, ["palettes", name, key]);
    }
  }
}

/** An unknown variable is empty, as in Starship, so it is mentioned only where it looks like a slip. */
function checkSegment(config: Config, name: string): void {
  const segment = segmentIn(config, name);
  if (!segment) return;
  const { format } = config.options(name, segment);
  const standard = segment.options.format;
  if (!segment.collect || standard?.type !== FORMAT || typeof format !== "string") return;
  if (name === "time" && /%[A-Za-z]/.test(format) && !format.includes("$")) {
    config.advise("wrong-value", "as in an older Starship, this is a time pattern; put it in `time_format`", [
      name,
      "format",
    ]);
  }
  const own = [...Object.keys(segment.variables), ...variablesIn(parseFormat(String(standard.fallback ?? "")))];
  for (const variable of new Set(variablesIn(parseFormat(format)))) {
    if (variable === "symbol" || own.includes(variable) || Object.hasOwn(segment.options, variable)) continue;
    const advice = didYouMean(variable, [...own, "symbol"]);
    if (advice)
      config.advise("unknown-name", `unknown variable "${variable}"${advice}`, [
        ...config.pathOf(name, segment),
        "format",
      ]);
  }
}

function checkSystemNames(config: Config): void {
  const os = findSegment("os") as Segment;
  const known = Object.keys(os.options.symbols?.fallback as Table);
  for (const name of Object.keys(config.options("os", os).symbols as Table)) {
    if (!known.includes(name))
      config.advise("unknown-name", `unknown system${didYouMean(name, known)}`, ["os", "symbols", name]);
  }
}

function checkTables(config: Config, written: Table): void {
  for (const name of Object.keys(written).filter(isSegment)) {
    for (const member of findSegment(name)?.family ? config.members(name) : [name]) checkSegment(config, member);
  }
  if (written.os !== undefined) checkSystemNames(config);
}

const checked = new WeakMap<readonly Problem[], Problem[]>();

/**
 * Every problem, in file order: in every table, used or not, and in every `[[when]]`, whether it applies or not. The
 * same list comes back until a file changes.
 */
export function checkConfig(loaded: Config): Problem[] {
  const { source } = loaded;
  const known = checked.get(source.problems);
  if (known) return known;
  const configOf = (wanted: (layer: Layer) => boolean): Config =>
    loaded.derive({ ...flatten(source.layers.filter(wanted)), problems: [] });
  const found = new Map(source.problems.map((problem) => [describeProblem(problem), problem]));
  const everything = configOf(() => true);
  for (const extra of [undefined, ...source.layers.filter((layer) => layer.applies)]) {
    const config = configOf((layer) => !layer.applies || layer === extra);
    checkSegmentNames(config, everything);
    checkPalettes(config);
    // Another palette bears on the colours of every table.
    checkTables(config, extra && extra.values.palette === undefined ? extra.values : config.source.values);
    for (const problem of [...config.problems, ...config.advice]) found.set(describeProblem(problem), problem);
  }
  const files = [...new Set([...found.values()].map((problem) => problem.file))];
  const problems = [...found.values()].sort(
    (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0),
  );
  checked.set(source.problems, problems);
  return problems;
}
