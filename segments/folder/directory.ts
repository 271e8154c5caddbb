import { COMMON_OPTIONS } from "../../config/common-options.ts";
import { LOOK_SYMBOL } from "../../config/layout-options.ts";
import {
  FORMAT,
  flag,
  format,
  ignored,
  integer,
  list,
  listOf,
  type OptionsOf,
  type OptionType,
  oneOf,
  option,
  optional,
  STYLE,
  style,
  TEXT,
  table,
  tableOf,
  text,
} from "../../config/options.ts";
import { styleReaderFor } from "../../config/terminal.ts";
import type { Context } from "../../src/context/context.ts";
import { fromSpans, linked, markup } from "../../src/format/value.ts";
import type { Request } from "../../src/request/request.ts";
import { isDirectory, isWritable, stat } from "../../src/system/files/files.ts";
import { ancestors } from "../../src/system/files/paths.ts";
import { defineSegment } from "../define.ts";
import { stepsOfPath } from "./path.ts";
import { pathSpans } from "./path-spans.ts";
import { SUBSTITUTIONS } from "./substitutions.ts";

const SIZE: OptionType<string> = {
  name: "a number of cells, or a share of the width such as `50%`",
  schema: () => ({ type: ["integer", "string"], pattern: "^\\d+%?$" }),
  read: (value, report) => TEXT.read(value, report)?.match(/^\d+%?$/)?.[0],
};

const options = {
  format: format("[$path]($style)[$read_only]($read_only_style) ", "Its format"),
  repo_root_format: format(
    "[$before_root_path]($before_repo_root_style)[$repo_root]($repo_root_style)[$path]($style)[$read_only]($read_only_style) ",
    "In place of `format` while `repo_root_style` is set and the repository's top folder shows",
  ),
  style: style("cyan bold", "Its style"),
  symbol: LOOK_SYMBOL,
  place_symbols: option(
    tableOf(FORMAT),
    {},
    "In place of `symbol` in and below the folders that match a glob; the first match applies",
  ),
  place_styles: option(
    tableOf(STYLE),
    {},
    "In place of `style` in and below the folders that match a glob; the first match applies",
  ),
  read_only_symbol: optional(FORMAT, "In place of `symbol` and `place_symbols` in a folder that you cannot write to"),
  repo_root_style: optional(STYLE, "The style of the repository's top folder"),
  before_repo_root_style: optional(STYLE, "The style of the folders above the repository; unset, `style` applies"),
  last_style: optional(STYLE, "Added to the style of the last folder"),
  anchor_style: optional(
    STYLE,
    "Added to the style of the anchors: the first folder, the last, and those that `anchor_files` marks",
  ),
  anchor_files: list([], "A folder that holds one of these is an anchor, which is the last to be shortened"),
  anchor_last: integer(1, "folders", "How many of the last folders are anchors"),
  start_at: optional(
    oneOf(["first_anchor", "last_anchor", "package"]),
    "Start the path at the first or last folder that `anchor_files` marks, or with the name in the nearest package.json or composer.json",
  ),
  start_offset: integer(
    0,
    "folders",
    "Start this many folders below the anchor that `start_at` chooses; -1 is its parent",
  ),
  shorten: optional(
    oneOf(["to_start", "to_ends", "to_ellipsis", "between_anchors", "to_tail"]),
    "Always shorten the path in this way, however wide the terminal is",
  ),
  shorten_length: integer(
    1,
    "characters",
    "The characters, or for `to_ellipsis` the folders at each end, that `shorten` keeps",
  ),
  max_width: optional(
    SIZE,
    "Cut the parent folders to their shortest unambiguous start until the path is no wider than this",
  ),
  typing_room: optional(
    listOf(SIZE),
    "On the line where you type, cut them in that way until each of these amounts is free",
  ),
  shortened_style: optional(STYLE, "Added to the style of shortened folders and of `truncation_symbol`"),
  separator_style: optional(STYLE, "Added to the style of the separators"),
  separator: text("/", "Between folders"),
  truncation_length: integer(3, "folders", "How many of the last folders to keep; 0 keeps all"),
  keep_first: integer(0, "folders", "How many of the first folders to keep as well"),
  keep_repo_root: flag(false, "Keep the top folder of a repository, of any system, however deep you are in it"),
  truncate_to_repo: flag(true, "Leave out the folders above a git repository"),
  truncation_symbol: text("", "Stands for the folders left out, as `…/`"),
  fish_style_pwd_dir_length: integer(
    0,
    "characters",
    "Cut folders to this many characters instead of leaving them out",
  ),
  unique_prefix: flag(false, "Cut folders to their shortest unambiguous start instead of leaving them out"),
  shortened_symbol: text("", "Follows a folder that was cut to its start"),
  max_folder_length: integer(
    0,
    "columns",
    "Cut the middle out of a folder's name that is wider than this; 0 never does",
  ),
  ellipsis: text("…", "Stands for the middle of such a name, and for what is cut to fit the width"),
  bookmarks: table(
    {},
    "Folders, and the text to show for each; `*` matches within a name, and `$1` in the text is what it matched",
  ),
  use_named_directories: flag(false, "Show zsh's named directories as `~name`"),
  contract_other_homes: flag(false, "Show another user's home as `~name`"),
  contract_home: flag(true, "Show the home folder as `home_symbol`; false gives the absolute path"),
  substitutions: option(SUBSTITUTIONS, [], "Text to replace in the path, in order"),
  home_symbol: text("~", "Stands for the home folder"),
  use_logical_path: flag(true, "Show symbolic links as typed; false resolves them"),
  use_os_path_sep: ignored(flag(true, "Accepted from Starship, where it matters on Windows only")),
  read_only: text("🔒", "Marks a folder that you cannot write to"),
  read_only_style: style("red", "The style of that mark"),
  missing: text(" (missing)", "In place of `read_only`, marks a folder that no longer exists"),
  link: flag(false, "Make the path a link to the folder, in terminals that have links"),
  priority: { ...COMMON_OPTIONS.priority, fallback: 100 },
};
export type DirectoryOptions = OptionsOf<typeof options>;

/** The mark of a folder that cannot be looked up, which need not mean that it is gone. */
function markOfUnreachable({ directory, isReplaced }: Request, chosen: DirectoryOptions): string | undefined {
  if (isReplaced) return chosen.missing;
  // Its name reached us garbled.
  if (directory.includes("\ufffd")) return undefined;
  const nearest = ancestors(directory).find((folder) => stat(folder));
  const isForbidden = nearest && isDirectory(nearest) && !stat(`${nearest}/.`);
  return isForbidden ? chosen.read_only : chosen.missing;
}

function byPlace(context: Context, values: Readonly<Record<string, string>>): string | undefined {
  return Object.entries(values).find(([glob]) => context.isIn([glob]))?.[1];
}

function urlOf(path: string): string {
  return require<typeof import("../../src/system/url.ts")>("../../src/system/url.ts").fileUrl(path);
}

export const directory = defineSegment({
  name: "directory",
  role: "path",
  about: "The current folder",
  options,
  variables: {
    path: "The path; in `repo_root_format`, the part below the repository's top folder",
    before_root_path: "In `repo_root_format`, the part above the repository's top folder",
    repo_root: "In `repo_root_format`, the repository's top folder",
    read_only: "The mark of a read-only or missing folder",
  },
  legend: { read_only: "You cannot write to this folder", missing: "This folder no longer exists" },
  dependsOn: "files",
  collect: (context, given) => {
    const chosen = { ...given, style: byPlace(context, given.place_styles) ?? given.style };
    const physical = context.physicalDirectory;
    const isLocked = physical === undefined || !isWritable(physical);
    const steps = stepsOfPath(context, chosen);
    const rootAt = chosen.repo_root_style === undefined ? -1 : steps.findIndex((step) => step.isRepoRoot);
    const { before, root, rest } = pathSpans(steps, rootAt, chosen, styleReaderFor(context.config, context.env));
    const url = chosen.link && physical !== undefined ? urlOf(context.request.directory) : undefined;
    return {
      format: rootAt < 0 ? chosen.format : chosen.repo_root_format,
      before_root_path: linked(fromSpans(before), url),
      repo_root: linked(fromSpans(root), url),
      path: linked(fromSpans(rest), url),
      read_only:
        physical === undefined ? markOfUnreachable(context.request, chosen) : isLocked ? chosen.read_only : undefined,
      symbol: markup(
        (isLocked ? chosen.read_only_symbol : undefined) ?? byPlace(context, chosen.place_symbols) ?? chosen.symbol,
      ),
      style: chosen.style,
      repo_root_style: chosen.repo_root_style ?? chosen.style,
      before_repo_root_style: chosen.before_repo_root_style ?? chosen.style,
    };
  },
});
