import {
  flag,
  integer,
  list,
  type OptionsOf,
  oneOf,
  option,
  optional,
  recordOf,
  STYLE,
  style,
  TEXT,
  text,
} from "./options.ts";

const POWERLINE = {
  disabled: flag(false, "Draw no blocks, as if the table were absent"),
  style: style("bg:bright-black fg:bright-white", "For a segment with no colour of its own"),
  padding: text(" ", "On both sides of a segment's text"),
  except: list(["character"], "Segments that are not drawn as blocks"),
  attached: list([], "Segments that continue the block before them"),
  start: text("", "Before the first block on the left"),
  separator: text("\ue0b0", "Between blocks on the left"),
  thin_separator: text("\ue0b1", "Between blocks of one colour on the left"),
  end: text("\ue0b0", "After the last block on the left"),
  right_start: text("\ue0b2", "Before the first block on the right"),
  right_separator: text("\ue0b2", "Between blocks on the right"),
  right_thin_separator: text("\ue0b3", "Between blocks of one colour on the right"),
  right_end: text("", "After the last block on the right"),
};
export type PowerlineOptions = OptionsOf<typeof POWERLINE>;

const FRAME = {
  disabled: flag(false, "Draw no frame, as if the table were absent"),
  style: style("bright-black", "The style of the links"),
  top: list(["╭─ "], "Starts the first line that has content; each link may be a list, with a member for each line"),
  middle: list(["├─ "], "Starts a later line that has content"),
  empty: list(["│"], "Starts a later line that has none"),
  bottom: list(["╰─ "], "Starts the input line"),
  none: list([], "Starts a line that is not linked to another"),
  right_top: list([" ─╮"], "`top`, at the right edge"),
  right_middle: list([" ─┤"], "`middle`, at the right edge"),
  right_empty: list(["│"], "`empty`, at the right edge"),
  right_bottom: list([" ─╯"], "`bottom`, at the right edge"),
  right_none: list([], "`none`, at the right edge"),
};
export type FrameOptions = OptionsOf<typeof FRAME>;

/** Where several hold, the later wins. */
const MODES = {
  owned: optional(STYLE, "In a folder of your own that you can write to"),
  writable: optional(STYLE, "In another user's folder that you can write to"),
  read_only: optional(STYLE, "In a folder that you cannot write to"),
  ssh: optional(STYLE, "Over SSH"),
  sudo: optional(STYLE, "In a shell started with sudo"),
  root: optional(STYLE, "As root"),
  jobs: optional(STYLE, "While the shell has background jobs"),
  failed: optional(STYLE, "After a command that failed"),
};
export type ModeStyles = OptionsOf<typeof MODES>;

export const STYLE_WHEN = optional(recordOf(MODES), "Styles laid over the whole segment, by mode");

export const LAYOUT_OPTIONS = {
  fit_to_width: flag(true, "Shorten the directory, then drop segments, so that no line wraps"),
  input_room: integer(1, "Cells that fitting keeps free for typing, up to half the width"),
  powerline: optional(recordOf(POWERLINE), "Draws each segment as a block of colour, joined to its neighbours"),
  frame: optional(recordOf(FRAME), "Links the lines of the prompt at their ends"),
  light_palette: optional(TEXT, "Which of `palettes` is laid over `palette` on a light background"),
  background: option(oneOf(["auto", "light", "dark"]), "auto", "The terminal's background; auto reads `COLORFGBG`"),
  color_depth: option(
    oneOf(["auto", "true", "256", "16", "none"]),
    "auto",
    "The colours that the terminal has; auto reads `NO_COLOR`, `COLORTERM` and `TERM`",
  ),
  charset: option(
    oneOf(["auto", "unicode", "ascii"]),
    "auto",
    "Auto is ASCII on a console, or when the locale is not UTF-8",
  ),
};
