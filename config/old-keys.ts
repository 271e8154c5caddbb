const IN_FORMAT = "write the text in `format`";
const COUNTED = ["conflicted", "deleted", "modified", "renamed", "staged", "stashed", "untracked"];

/** Keys that Starship once had, by table ("" for the root, "*" for any segment), with what to do in their place. */
const OLD_KEYS: Readonly<Record<string, string>> = {
  ".prompt_order": 'name the segments in `format`, as in "$directory$character"',
  "*.prefix": IN_FORMAT,
  "*.suffix": IN_FORMAT,
  "character.symbol": "use `success_symbol`",
  "character.use_symbol_for_status": "set `error_symbol`",
  "character.style_success": 'put the style in `success_symbol`, as in "[❯](green)"',
  "character.style_failure": 'put the style in `error_symbol`, as in "[❯](red)"',
  "git_state.progress_divider": IN_FORMAT,
  ...Object.fromEntries(COUNTED.map((item) => [`git_status.${item}_count`, `put $count in \`${item}\``])),
  "singularity.label": IN_FORMAT,
  "git_status.show_sync_count": "put $count in `ahead` and `behind`, and $ahead_count and $behind_count in `diverged`",
};

/** What replaces an old key. Such a key is ignored, and only `prompt config check` speaks of it. */
export function replacementFor(table: string, key: string): string | undefined {
  return OLD_KEYS[`${table}.${key}`] ?? (table ? OLD_KEYS[`*.${key}`] : undefined);
}
