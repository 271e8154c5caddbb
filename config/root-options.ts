import { LAYOUT_OPTIONS } from "./layout-options.ts";
import {
  FORMAT,
  flag,
  format,
  ignored,
  integer,
  list,
  milliseconds,
  type OptionsOf,
  option,
  optional,
  section,
  TEXT,
  tableOf,
} from "./options.ts";
import { GIT_OPTIONS, REMOTE_SYNC_OPTIONS } from "./vcs-options.ts";

export const ROOT_OPTIONS = {
  $schema: optional(TEXT, "Where editors find the schema of this file"),

  // Formats
  format: format("$all", "The prompt"),
  right_format: format("", "The prompt at the right edge"),
  continuation_prompt: format("[∙](bright-black) ", "The prompt for the next line of an unfinished command"),
  transient_format: optional(FORMAT, "A shorter prompt that replaces this one once you have entered a command"),
  transient_right_format: format(
    "",
    "The right side of that shorter prompt, whose left is `$character` unless set. Its `$time` is when you pressed Enter",
  ),
  transient_same_folder: flag(
    false,
    "In zsh and fish, the first prompt in a folder stays whole, and only later ones collapse",
  ),
  minimal_format: format("$directory$character", "The prompt while `PROMPT_MINIMAL=1`"),
  profiles: option(
    tableOf(FORMAT),
    { "claude-code": "$claude_model$git_branch$claude_context$claude_cost" },
    "Formats to print by name, with `--profile`",
  ),
  add_newline: flag(true, "Put a blank line between prompts"),

  // Colours
  palette: optional(TEXT, "Which of `palettes` is in use"),
  palettes: option(tableOf(tableOf(TEXT)), {}, "Tables of colour names"),

  // Layout, and what the terminal can show
  ...LAYOUT_OPTIONS,

  // Time
  latency_budget: milliseconds(80, "How long `prompt print` waits for slow segments before it prints without them"),
  paint_budget: milliseconds(
    5,
    "How long a shell waits for slow segments before it draws the prompt; they are filled in later",
  ),
  command_timeout: milliseconds(500, "Give up on a segment after this long, unless it has its own `timeout`"),
  scan_timeout: ignored(milliseconds(30, "Accepted from Starship; a large folder is listed in the background instead")),
  resident: flag(
    true,
    "Keep a helper process, the resident, running for each shell; false starts a process for each prompt",
  ),
  resident_idle_timeout: milliseconds(
    1_800_000,
    "End a shell's helper process after this long without a prompt, until it is needed again; 0 never does",
  ),

  // The shell
  shell_integration: section(
    {
      title: flag(false, "Set the terminal's title"),
      title_format: format(
        "($ssh: )$directory",
        "The title at a prompt; it can name `$user`, `$host` and `$terminal` too",
      ),
      running_title_format: format("($ssh: )$command", "The title while a command runs, in zsh and fish"),
      osc7: flag(false, "Tell the terminal the current folder, for new tabs"),
      osc133: flag(false, "Mark prompts and commands, for jumping between them"),
    },
    "What the terminal is told besides the prompt",
  ),
  magic_enter: section(
    {
      disabled: flag(true, "It is off until you set this to false"),
      format: format("$directory$files$jobs(\n$dir_stack)(\n$listing)(\n$git_changes)", "What is printed"),
    },
    "What Enter on an empty line prints above the next prompt",
  ),
  cache: flag(true, "Remember slow answers, such as versions, between prompts; false asks again at every prompt"),
  profiler: flag(false, "Print above each prompt how long its segments took"),
  clear_cache_after: integer(
    0,
    "presses of Enter",
    "Clear the caches after this many Enters in a row on an empty line; 0 never does",
  ),
  shell_variables: list([], "Segments whose text the shell keeps in `PROMPT_SEGMENT_NAME`, for a prompt of your own"),

  // Files
  follow_symlinks: flag(true, "Count a symbolic link as a file or a folder when detecting a project"),
  detect_in_parents: flag(false, "Keep showing a project's languages and package in its subfolders"),
  trusted_paths: list([], "Globs of folders whose repositories may run the commands that they define"),

  // Version control
  git: GIT_OPTIONS,
  remote_sync: REMOTE_SYNC_OPTIONS,
};

export type RootOptions = OptionsOf<typeof ROOT_OPTIONS>;
