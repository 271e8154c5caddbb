// The `dir` element.
import type { Table } from "../../system/documents/tables.ts";
import { decodeBackslashes } from "../zsh/backslashes.ts";
import { attempt } from "../zsh/conditions.ts";
import { compilePattern } from "../zsh/pattern.ts";
import { type Appearance, cellsFor, colorFor, type Stock } from "./appearance.ts";
import { plainText, styleOf, UNPAINTED } from "./cells.ts";
import { markup, type Placed } from "./draft.ts";
import { globsOf } from "./globs.ts";
import type { Settings } from "./settings.ts";

const MARKERS =
  ".bzr|.citc|.git|.hg|.node-version|.python-version|.ruby-version|.shorten_folder_marker|.svn|.terraform|CVS|Cargo.toml|composer.json|go.mod|package.json";
const WAYS: Readonly<Record<string, string>> = {
  truncate_absolute: "to_tail",
  truncate_absolute_chars: "to_tail",
  truncate_from_right: "to_start",
  truncate_with_package_name: "to_start",
  truncate_middle: "to_ends",
  truncate_to_first_and_last: "to_ellipsis",
};
const WHOLE_PATH: Table = { anchor_files: [], anchor_style: "", max_width: "100%", typing_room: [] };

type FolderClass = readonly [pattern: string, state: string, icon: string];

function anchorFiles(settings: Settings): string[] {
  const names = (settings.text("SHORTEN_FOLDER_MARKER") ?? MARKERS)
    .replace(/^\((.*)\)$/s, "$1")
    .split("|")
    .filter(Boolean);
  const plain = names.filter((name) => !/[*?[\]()/]/.test(name));
  if (plain.length < names.length)
    settings.lose("SHORTEN_FOLDER_MARKER", "only plain names mark a folder, and not patterns");
  return plain;
}

function textFor(settings: Settings, key: string, fallback: string): string {
  return plainText(cellsFor(settings, ["DIR"], key, UNPAINTED, fallback));
}

/** The style that `DIR_ANCHOR_FOREGROUND` and `DIR_ANCHOR_BOLD`, or the like, add. */
function partStyle(settings: Settings, part: string): string {
  const fg = colorFor(settings, ["DIR"], `${part}_FOREGROUND`, "");
  return styleOf({ fg, bg: "", bold: settings.textFor(["DIR"], `${part}_BOLD`) === "true" }, "");
}

function toUniquePrefixes(settings: Settings): Table {
  const [, start, offset] =
    /^(first|last)(?::(-?\d{1,3}))?$/.exec(settings.text("DIR_TRUNCATE_BEFORE_MARKER") ?? "") ?? [];
  const room = (name: string, fallback: number): number =>
    Math.max(0, settings.integer(`DIR_MIN_COMMAND_${name}`, fallback));
  return {
    anchor_files: anchorFiles(settings),
    anchor_style: partStyle(settings, "ANCHOR"),
    anchor_last: Math.max(0, settings.integer("SHORTEN_DIR_LENGTH", 1)),
    shortened_symbol: textFor(settings, "SHORTEN_DELIMITER", "*"),
    start_at: start && `${start}_anchor`,
    start_offset: Number(offset ?? 0),
    max_width: /^\d{1,6}%?$/.exec(settings.text("DIR_MAX_LENGTH") ?? "0")?.[0] ?? "100%",
    typing_room: [String(room("COLUMNS", 40)), `${room("COLUMNS_PCT", 50)}%`],
  };
}

function shortening(settings: Settings): Table {
  const strategy = settings.text("SHORTEN_STRATEGY") ?? "";
  const length = Math.max(0, settings.integer("SHORTEN_DIR_LENGTH", 0));
  const ellipsis = textFor(settings, "SHORTEN_DELIMITER", "…");
  if (strategy === "truncate_to_unique") return toUniquePrefixes(settings);
  if (strategy === "truncate_to_last") return { ...WHOLE_PATH, truncation_length: length || 1 };
  if (strategy === "truncate_with_folder_marker")
    return { ...WHOLE_PATH, shorten: "between_anchors", anchor_files: anchorFiles(settings), ellipsis };
  if (!Object.hasOwn(WAYS, strategy))
    return { ...WHOLE_PATH, ...(length && { truncation_length: length, truncation_symbol: `${ellipsis}/` }) };
  return {
    ...WHOLE_PATH,
    start_at: strategy === "truncate_with_package_name" ? "package" : undefined,
    ...(length && { shorten: WAYS[strategy], shorten_length: length, ellipsis }),
  };
}

function classesOf(settings: Settings): FolderClass[] {
  const list = settings.list("DIR_CLASSES");
  if (list)
    return list.flatMap((pattern, index) =>
      index % 3
        ? []
        : [[pattern, list[index + 1]?.toUpperCase() ?? "", decodeBackslashes(list[index + 2] ?? "")] as const],
    );
  const stock = (pattern: string, state: string, icon: string): FolderClass => [
    pattern,
    state,
    settings.icon(["DIR", state], icon),
  ];
  return [
    stock("/etc|/etc/*", "ETC", "ETC_ICON"),
    stock("~", "HOME", "HOME_ICON"),
    stock("~/*", "HOME_SUBFOLDER", "HOME_SUB_ICON"),
    stock("*", "DEFAULT", "FOLDER_ICON"),
  ];
}

/** Each glob and its class, the deepest first: a glob of ours covers all that lies below it, and the first to match applies. */
function placesOf(
  settings: Settings,
  classes: readonly FolderClass[],
  classAt: (path: string) => FolderClass | undefined,
): [string, FolderClass | undefined][] {
  const globs = classes.flatMap(([pattern]) => {
    const found = pattern === "*" ? [] : globsOf(pattern);
    if (!found) settings.lose("DIR_CLASSES", "one of its patterns is more than a path with stars");
    return found ?? [];
  });
  return [...new Set(globs)]
    .sort((a, b) => b.length - a.length)
    .flatMap((glob) => {
      const [inside, at] = [classAt(`${glob}/*`), classAt(glob)];
      return inside === at
        ? [[glob, at]]
        : [
            [`${glob}/*`, inside],
            [glob, at],
          ];
    });
}

export function carryDirectory(placed: Placed): void {
  const { settings } = placed;
  const stock: Stock = { colors: "4 dark", content: markup("$path$read_only") };
  const classes = classesOf(settings);
  const classAt = (path: string): FolderClass | undefined =>
    classes.find(([pattern]) => attempt(() => compilePattern(pattern).test(path)));
  const appearanceIn = (found: FolderClass | undefined): Appearance =>
    placed.appearance(found?.[1], { ...stock, iconText: found?.[2] });
  const usualClass = classAt("/*");
  const usual = appearanceIn(usualClass);
  const places = placesOf(settings, classes, classAt).map(([glob, found]) => [glob, appearanceIn(found)] as const);
  const writable = settings.text("DIR_SHOW_WRITABLE") ?? "";
  const lockedState = [writable !== "true" && usualClass?.[1], "NOT_WRITABLE"].filter(Boolean).join("_");
  const locked = /^(true|v2|v3)$/.test(writable)
    ? placed.appearance(lockedState, { ...stock, icon: "LOCK" })
    : undefined;
  const byPlace = (value: (appearance: Appearance) => string): Table =>
    places.every(([, each]) => value(each) === value(usual))
      ? {}
      : Object.fromEntries(places.map(([glob, each]) => [glob, value(each)]));
  placed.draw(usual);
  placed.set({
    style: placed.styleOf(usual),
    place_symbols: byPlace((each) => placed.symbolOf(each, usual)),
    place_styles: byPlace((each) => placed.styleOf(each)),
    read_only_symbol: locked && placed.symbolOf(locked, usual),
    style_when:
      locked && placed.styleOf(locked) !== placed.styleOf(usual) ? { read_only: placed.styleOf(locked) } : undefined,
    shortened_style: partStyle(settings, "SHORTENED"),
    last_style: partStyle(settings, "PATH_HIGHLIGHT"),
    separator_style: partStyle(settings, "PATH_SEPARATOR"),
    separator: textFor(settings, "PATH_SEPARATOR", "/"),
    home_symbol: textFor(settings, "HOME_FOLDER_ABBREVIATION", "~"),
    contract_home: !settings.flag("DIR_PATH_ABSOLUTE"),
    ...shortening(settings),
  });
  for (const [, state] of [...classes, ["", lockedState]]) {
    for (const key of ["ANCHOR_FOREGROUND", "SHORTENED_FOREGROUND"]) {
      if (settings.text(`DIR_${state}_${key}`) !== settings.text(`DIR_${key}`))
        settings.lose(`DIR_${state}_${key}`, "the parts of a path have the same colours in every folder");
    }
  }
}
