import { MILLISECONDS } from "../../config/options.ts";

/** What each number counts, by its key. Where one key has several meanings, it has its table's name before it. */
const KEYS_BY_UNIT: Readonly<Record<string, string>> = {
  characters:
    "truncation_length keep_ends fish_style_pwd_dir_length shorten_length hash_length commit_hash_length " +
    "change_hash_length id_length",
  columns: "input_room max_folder_length gauge_width",
  folders:
    "directory.truncation_length conda.truncation_length spack.truncation_length keep_first anchor_last " +
    "start_offset watch_limit",
  percent:
    "battery.display.threshold claude_context.display.threshold disk_usage.threshold memory_usage.threshold " +
    "quota.threshold",
  "US dollars": "claude_cost.display.threshold",
  "busy tasks for each processor": "load.threshold",
  jobs: "jobs.threshold symbol_threshold number_threshold",
  levels: "shlvl.threshold repeat_offset",
  lines: "max_lines",
  files: "keeper_files",
  tags: "tag_max_candidates",
  digits: "precision",
  minutes: "minutes",
  prompts: "prompts",
  "presses of Enter": "clear_cache_after",
  // A rank counts nothing.
  "": "priority",
};

const UNITS = new Map(
  Object.entries(KEYS_BY_UNIT).flatMap(([unit, keys]) => keys.split(" ").map((key) => [key, unit] as const)),
);

/** `path` is the option's whole dotted key. */
export function unitOf(path: string, { type, minimum }: Record<string, unknown>): string | undefined {
  if (Bun.deepEquals({ type, minimum }, MILLISECONDS.schema())) return "milliseconds";
  return UNITS.get(path) ?? UNITS.get(path.slice(path.lastIndexOf(".") + 1));
}
