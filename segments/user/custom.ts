import {
  either,
  FLAG,
  flag,
  format,
  list,
  MILLISECONDS,
  type OptionsOf,
  oneOf,
  option,
  optional,
  style,
  TEXT,
  TEXT_LIST,
  text,
} from "../../config/options.ts";
import { defineSegment, detection } from "../define.ts";

export const UNDESCRIBED = "<custom config>";
/** Even with `ignore_timeout`, a command that hangs must end: later runs of the segment wait behind it. */
const LONG_TIMEOUT_MS = 60_000;

const { detect_files, detect_extensions, detect_folders } = detection({});

const options = {
  format: format("[$symbol($output )]($style)", "Its format"),
  symbol: format("", "Its symbol"),
  style: style("green bold", "Its style"),
  description: text(UNDESCRIBED, "What `prompt explain` says of it"),
  command: text("", "The script whose output is `$output`"),
  when: option(either(FLAG, TEXT), false, "true to show it always, or a script that shows it by succeeding"),
  os: optional(TEXT, "Show it only on this system: linux, macos or unix"),
  require_repo: flag(false, "Show it only in a git repository"),
  detect_files: { ...detect_files, aliases: ["files"] },
  detect_extensions: { ...detect_extensions, aliases: ["extensions"] },
  detect_folders: { ...detect_folders, aliases: ["directories"] },
  shell: list([], "The program that runs the scripts, and its arguments; unset, your own shell"),
  use_stdin: optional(FLAG, "Give the script on standard input, or with false as the last argument"),
  ignore_timeout: flag(false, "Allow the scripts a minute, in place of `command_timeout`"),
  unsafe_no_escape: flag(false, "Let zsh expand `%` escapes in the output of `command`"),
  read_file: optional(TEXT, "A file to take `$output` from, in place of `command`"),
  read_field: optional(either(TEXT, TEXT_LIST), "The field of that file: keys joined by dots, or a list of keys"),
  read_as: optional(oneOf(["json", "toml", "yaml"]), "The language of that file; unset, its extension tells"),
  cache_time: optional(MILLISECONDS, "Keep the result of the scripts for this long"),
  cache_files: list([], "Keep the result of the scripts until one of these files changes"),
};

export type CustomOptions = OptionsOf<typeof options>;

export const custom = defineSegment({
  name: "custom",
  about: "The output of your own command, or a field of a file",
  family: true,
  options,
  variables: { output: "What the command printed, or the field holds, without the space around it" },
  timeLimit: ({ ignore_timeout, timeout }) => timeout ?? (ignore_timeout ? LONG_TIMEOUT_MS : undefined),
  collect: (context, chosen) =>
    require<typeof import("./custom-collect.ts")>("./custom-collect.ts").collectCustom(context, chosen),
});
