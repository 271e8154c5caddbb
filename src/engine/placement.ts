// Which segments the formats of a config have a place for.
import type { Config } from "../../config/config.ts";
import { isSetByPreset } from "../../config/look/origin.ts";
import { LEFT_EXTRAS, membersOfVcs } from "../../config/look/sides.ts";
import { ALL_ORDER } from "../../segments/all-order.ts";
import type { Role } from "../../segments/define.ts";
import { FAMILIES, isSegment, segmentIn } from "../../segments/index.ts";
import { namesIn, type RootFormat } from "../format/root-format.ts";
import { isTable } from "../system/documents/tables.ts";
import { EXTRAS } from "./groups.ts";

/** The roles of the segments that `$extras` never takes, since only a format can say where they go. */
const PLACED_BY_FORMAT: readonly (Role | undefined)[] = ["layout", "prompt_character", "multiline"];
/** The extras that end the line, in this order, since that is where the eye looks for them. */
const LAST_EXTRAS: readonly string[] = ["battery", "date", "time"];
const knownExtras = new WeakMap<Config, Readonly<Record<string, readonly string[]>>>();

/** What `$all`, a family such as `$custom`, or a segment such as `$vcs` may stand for. No member is loaded. */
export function membersOf(config: Config, name: string): readonly string[] {
  if (name === "all") return ALL_ORDER;
  if (EXTRAS.includes(name)) return extrasOf(config, name);
  if (FAMILIES.includes(name)) return config.members(name);
  return name === "vcs" ? membersOfVcs(config) : [];
}

/** The segments that these formats name, directly or through another. */
export function segmentsBehind(config: Config, formats: readonly RootFormat[]): Set<string> {
  const found = new Set(formats.flatMap(namesIn));
  for (const name of found) for (const member of membersOf(config, name)) found.add(member);
  return found;
}

/** Each format that may be drawn, with its key. The rarer ones count only when the config gives them. */
export function rootFormats({ root, source }: Config): [path: string[], format: RootFormat][] {
  const given = (key: string): boolean => source.values[key] !== undefined;
  const formats: [string[], RootFormat | false | undefined][] = [
    [["format"], root.format],
    [["right_format"], root.right_format],
    [["continuation_prompt"], root.continuation_prompt],
    [["transient_format"], root.transient_format],
    [["transient_right_format"], root.transient_right_format],
    [["minimal_format"], given("minimal_format") && root.minimal_format],
    [["magic_enter", "format"], !root.magic_enter.disabled && root.magic_enter.format],
    ...root.shell_variables.map((segment): [string[], RootFormat] => [["shell_variables"], { segment }]),
    ...Object.entries(given("profiles") ? root.profiles : {}).map(([name, format]): [string[], string] => [
      ["profiles", name],
      format,
    ]),
  ];
  return formats.flatMap(([path, format]) => (format ? [[path, format]] : []));
}

export function placedSegments(config: Config): Set<string> {
  const formats = rootFormats(config).map(([, format]) => format);
  return segmentsBehind(config, formats);
}

/** Whether `$extras` would take the segment, were it turned on. */
export function canBeExtra(config: Config, name: string): boolean {
  return !PLACED_BY_FORMAT.includes(segmentIn(config, name)?.role) && !membersOfVcs(config).includes(name);
}

/** The segments that the user has turned on, in file order. A table such as `[custom.build]` does so by being there. */
function turnedOn(config: Config): string[] {
  return Object.entries(config.source.values).flatMap(([name, table]) => {
    if (!isTable(table) || !isSegment(name)) return [];
    if (FAMILIES.includes(name)) return config.members(name);
    return table.disabled === false && !isSetByPreset(config.source, name, "disabled") ? name : [];
  });
}

function findExtras(config: Config): Record<string, readonly string[]> {
  const named = new Set(rootFormats(config).flatMap(([, format]) => namesIn(format)));
  const unnamed = turnedOn(config).filter((name) => !named.has(name) && canBeExtra(config, name));
  if (unnamed.length === 0) return {};
  // `$custom` and `$env_var` are among the members of `$all`.
  const groups = named.has("all") ? new Set([...named, ...ALL_ORDER]) : named;
  const extras = unnamed.filter((name) => !groups.has(name.split(".")[0] ?? ""));
  const left = named.has("left_extras") ? LEFT_EXTRAS.filter((name) => extras.includes(name)) : [];
  const rest = extras.filter((name) => !left.includes(name));
  return { left_extras: left, extras: rest.sort((a, b) => LAST_EXTRAS.indexOf(a) - LAST_EXTRAS.indexOf(b)) };
}

/** What `$extras` or `$left_extras` stands for: the segments that the user has turned on, and that no format names. */
export function extrasOf(config: Config, group: string): readonly string[] {
  const extras = knownExtras.get(config) ?? findExtras(config);
  knownExtras.set(config, extras);
  return extras[group] ?? [];
}
