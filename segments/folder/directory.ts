import { flag, format, integer, type OptionsOf, option, optional, STYLE, style, text } from "../../config/options.ts";
import { isWritable } from "../../src/system/files.ts";
import { defineSegment } from "../define.ts";
import { describePath } from "./path.ts";
import { SUBSTITUTIONS } from "./substitutions.ts";

const options = {
  format: format("[$path]($style)[$read_only]($read_only_style) ", "Its format"),
  repo_root_format: format(
    "[$before_root_path]($before_repo_root_style)[$repo_root]($repo_root_style)[$path]($style)[$read_only]($read_only_style) ",
    "In place of `format` while `repo_root_style` is set and the repository's top folder shows",
  ),
  style: style("cyan bold", "Its style"),
  repo_root_style: optional(STYLE, "The style of the repository's top folder"),
  before_repo_root_style: optional(STYLE, "The style of the folders above the repository; unset, `style` applies"),
  truncation_length: integer(3, "How many of the last folders to keep; 0 keeps all"),
  truncate_to_repo: flag(true, "Leave out the folders above a git repository"),
  truncation_symbol: text("", "Stands for the folders left out, as `…/`"),
  fish_style_pwd_dir_length: integer(0, "Cut folders to this many characters instead of leaving them out"),
  substitutions: option(SUBSTITUTIONS, [], "Text to replace in the path, in order"),
  home_symbol: text("~", "Stands for the home folder"),
  use_logical_path: flag(true, "Show symbolic links as typed; false resolves them"),
  use_os_path_sep: flag(true, "Accepted from Starship, where it matters on Windows only"),
  read_only: text("🔒", "Marks a folder that you cannot write to"),
  read_only_style: style("red", "The style of that mark"),
  missing: text(" (missing)", "In place of `read_only`, marks a folder that no longer exists"),
};
export type DirectoryOptions = OptionsOf<typeof options>;

export const directory = defineSegment({
  name: "directory",
  about: "The current folder",
  options,
  variables: {
    path: "The path; in `repo_root_format`, the part below the repository's top folder",
    before_root_path: "In `repo_root_format`, the part above the repository's top folder",
    repo_root: "In `repo_root_format`, the repository's top folder",
    read_only: "The mark of a read-only or missing folder",
  },
  legend: { read_only: "You cannot write to this folder", missing: "This folder no longer exists" },
  collect: (context, chosen) => {
    const physical = context.physicalDirectory;
    const { parts, root } = describePath(context, chosen);
    const readOnly = physical === undefined ? chosen.missing : isWritable(physical) ? undefined : chosen.read_only;
    const shared = {
      read_only: readOnly,
      repo_root_style: chosen.repo_root_style ?? chosen.style,
      before_repo_root_style: chosen.before_repo_root_style ?? chosen.style,
    };
    if (root < 0 || chosen.repo_root_style === undefined) return { ...shared, path: parts.join("") };
    return {
      ...shared,
      format: chosen.repo_root_format,
      before_root_path: parts.slice(0, root).join(""),
      repo_root: parts[root],
      path: parts.slice(root + 1).join(""),
    };
  },
});
