import { LOOK_TEXT, STYLE_WHEN } from "./layout-options.ts";
import { FLAG, flag, INTEGER, list, MILLISECONDS, type OptionsOf, option, optional } from "./options.ts";

/** Options that every segment has. A segment may declare one again, to give it another default. */
export const COMMON_OPTIONS = {
  disabled: flag(false, "Never show the segment"),
  timeout: optional(MILLISECONDS, "Give up on the segment after this long; unset, `command_timeout` applies"),
  priority: option(INTEGER, 50, "When a line is too long, the segments with the lowest priority are dropped first"),
  essential: optional(
    FLAG,
    "Keep it on a line that is too long; unset, this holds once you turn it on or raise its `priority`, and for one with `show_on_command`",
  ),
  text: LOOK_TEXT,
  style_when: STYLE_WHEN,
  show_on_command: list([], "In zsh, show it only while one of these commands is being typed"),
  only_in: list([], "Show it only in or below folders that match one of these globs"),
  not_in: list([], "Hide it in and below folders that match one of these globs"),
};

export type CommonOptions = OptionsOf<typeof COMMON_OPTIONS>;
