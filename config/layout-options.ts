import {
  FORMAT,
  flag,
  format,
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
  tableOf,
  text,
} from "./options.ts";

export const BLOCK_SHAPES = ["angled", "round", "slanted", "blurred", "flat", "spaces", "auto"] as const;

const POWERLINE = {
  disabled: flag(false, "Draw no blocks, as if the table were absent"),
  style: style("bg:bright-black fg:bright-white", "For a segment with no colour of its own"),
  shared_style: style(
    "none",
    "One background for the blocks with none of their own, as `bg:238` or `bg:none`; their text then keeps its colours",
  ),
  shape: option(
    oneOf(BLOCK_SHAPES),
    "angled",
    "The shape of the separators and ends that you do not set yourself; auto is angled with Nerd Font icons, and blurred without",
  ),
  padding: text(" ", "On both sides of a segment's text"),
  except: list(["character"], "Segments that are not drawn as blocks"),
  attached: list([], "Segments that continue the block before them"),
  joined: list([], "Segments that continue the block before them, or follow the last block, with no space between"),
  keep_spaces: list([], "Segments whose own outer spaces stay, inside the padding"),
  margin: text(" ", "Between a row of blocks and a `$fill`"),
  thin_style: style("prev_fg", "The colour of the thin separators; with none, that of the text on their outer side"),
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
  style: style("bright-black", "The style of the frame"),
  always: flag(false, "Frame every line at both ends, whether it has content or not"),
  top: list(
    ["╭─ "],
    "Starts the first line that has content; this and the keys below may be lists, with a member for each line",
  ),
  middle: list(["├─ "], "Starts a later line that has content"),
  empty: list(["│"], "Starts a later line that has none"),
  bottom: list(["╰─ "], "Starts the input line"),
  none: list([], "Starts a line that is not joined to another"),
  right_top: list([" ─╮"], "`top`, at the right edge"),
  right_middle: list([" ─┤"], "`middle`, at the right edge"),
  right_empty: list(["│"], "`empty`, at the right edge"),
  right_bottom: list([" ─╯"], "`bottom`, at the right edge"),
  right_none: list([], "`none`, at the right edge"),
};
export type FrameOptions = OptionsOf<typeof FRAME>;

const LOOK = {
  format: format("[$content]($style) ", "The format of each segment; `$content` is its symbol and its `text`"),
  right_format: optional(FORMAT, "In place of that for a segment on the right"),
  icon_side: option(
    oneOf(["left", "right", "outer"]),
    "left",
    "Where a Nerd Font icon stands beside its text; outer is towards the nearer edge of the terminal",
  ),
  style: optional(STYLE, "For a segment that `styles` does not list; unset, each has a colour of its own"),
  styles: option(tableOf(STYLE), {}, "The style of each segment, by its name"),
  only_turned_on: flag(
    false,
    "Apply it only to segments that have `disabled = false` or a `text`, or whose format names `$content`",
  ),
};
export type LookOptions = OptionsOf<typeof LOOK>;

export const LOOK_TEXT = optional(FORMAT, "What follows the symbol, in a segment that a `[look]` draws");
/** The `symbol` option of a segment to which Starship gives none. */
export const LOOK_SYMBOL = format("", "Its symbol, under a `[look]` or in a format that names `$symbol`");

export const REPOSITORY_STATES = ["clean", "untracked", "modified", "conflicted", "loading"] as const;
export type RepositoryState = (typeof REPOSITORY_STATES)[number];

/** The keys of `style_when`. Where several of them hold, the later wins. */
const MODES = {
  clean: optional(STYLE, "In a repository where nothing is uncommitted"),
  untracked: optional(STYLE, "In a repository whose only changes are untracked files"),
  modified: optional(STYLE, "In a repository with changes to tracked files, and no conflict"),
  conflicted: optional(STYLE, "In a repository with conflicts"),
  loading: optional(STYLE, "In a repository whose status is still being read, or could not be read"),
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

export const STYLE_WHEN = optional(recordOf(MODES), "Styles that are added to the whole segment in certain situations");

export const COLOR_SCHEMES = ["catppuccin", "gruvbox", "tokyo-night", "nord", "dracula", "solarized"] as const;

export const LAYOUT_OPTIONS = {
  icons: optional(
    oneOf(["nerd", "text", "none"]),
    "The symbols of the segments: Nerd Font icons, short words, or nothing; unset, a `[look]` has words",
  ),
  color_scheme: optional(
    oneOf(COLOR_SCHEMES.flatMap((name) => [name, `${name}-dark`, `${name}-light`])),
    "A built-in palette that replaces named and numbered colours; without -light or -dark, `background` chooses",
  ),
  look: optional(recordOf(LOOK), "Gives every segment a format, a symbol and a style that match the others"),
  fit_to_width: flag(true, "Shorten the directory, then drop segments, so that no line wraps"),
  hide_right_first: flag(
    false,
    "When shortening the folders is not enough, hide what follows a line's `$fill`, but for `essential` segments",
  ),
  input_room: integer(
    1,
    "columns",
    "The room to keep free for typing when the prompt is shortened, up to half the terminal's width",
  ),
  powerline: optional(recordOf(POWERLINE), "Draws each segment as a block of colour, joined to its neighbours"),
  frame: optional(recordOf(FRAME), "Draws a frame that joins the lines of the prompt at their ends"),
  light_palette: optional(TEXT, "Which of `palettes` is laid over `palette` on a light background"),
  background: option(
    oneOf(["auto", "light", "dark", "terminal"]),
    "auto",
    "The terminal's background; on a light one, a general preset's pale text is darkened. Auto reads `COLORFGBG`; terminal asks the terminal at each prompt, in zsh, bash and fish",
  ),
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
