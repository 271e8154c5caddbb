// The options that a script follows. Any other is reported as left out when a config changes it, so a new option needs
// no entry here. They are spelt out, not taken from the segments' tables, since those grow without the export.
import { VI_MODE_SYMBOLS } from "../../segments/shell/character.ts";
import type { ScriptShell } from "../request/shells.ts";

/** The options that a script follows. A key within a table, or a list of tables, is written as `table.key`. */
export interface Coverage {
  honoured: readonly string[];
  /** The options that a script need not follow, since it already behaves as any of their values asks. */
  needless: readonly string[];
}

const words = (text: string): string[] => text.match(/\S+/g) ?? [];
const within = (table: string, keys: string): string[] => words(keys).map((key) => `${table}.${key}`);

/** The vi modes that each shell's script can tell. */
export const VI_MODES: Readonly<Record<ScriptShell, readonly (keyof typeof VI_MODE_SYMBOLS)[]>> = {
  bash: [],
  zsh: ["normal"],
  fish: ["normal", "visual", "replace", "replace_one"],
};

const COMMON = "disabled only_in not_in";
const BRANCH = "format symbol style truncation_length truncation_symbol";
const DETECTION = "detect_files detect_extensions detect_folders";

const HONOURED: Readonly<Record<string, string>> = {
  battery: `format full_symbol charging_symbol discharging_symbol unknown_symbol empty_symbol display.threshold
    display.style display.charging_symbol display.discharging_symbol`,
  character: "format success_symbol error_symbol root_success_symbol root_error_symbol",
  cmd_duration: "format symbol style min_time show_milliseconds precision",
  conda: "format symbol style truncation_length ignore_base detect_env_vars",
  custom: `format symbol style command when os require_repo shell use_stdin ${DETECTION}`,
  directory: `format repo_root_format symbol style repo_root_style before_repo_root_style last_style shortened_style
    separator_style separator truncation_length keep_first keep_repo_root truncate_to_repo truncation_symbol
    fish_style_pwd_dir_length shortened_symbol bookmarks use_named_directories contract_home substitutions.from
    substitutions.to home_symbol read_only read_only_style missing`,
  env_var: "format symbol style variable default",
  fill: "symbol style",
  fossil_branch: BRANCH,
  git_branch: `${BRANCH} clean_style dirty_style detached hash_length only_attached always_show_remote
    default_remote ignore_branches`,
  git_commit: "format style clean_style dirty_style commit_hash_length only_detached",
  git_state: "format style rebase merge revert cherry_pick bisect am am_or_rebase",
  git_status: `format style conflicted stashed deleted renamed modified typechanged staged untracked all_staged
    all_unstaged worktree_added worktree_deleted worktree_modified worktree_typechanged index_added index_deleted
    index_modified index_typechanged ahead behind diverged up_to_date local_only upstream_gone clean unknown
    summary_dirty summary_diverged summary_no_upstream summary_clean summary_unknown ignore_submodules all_changes
    clean_style dirty_style upstream_style push_style hide_flags use_ps1_variables`,
  hg_branch: BRANCH,
  hg_status:
    "format style conflicted shelved missing dirty untracked unknown summary_dirty summary_clean summary_unknown",
  hostname: "format symbol style ssh_only ssh_symbol trim_at detect_env_vars aliases ignore_hosts",
  jobs: "format symbol style symbol_threshold number_threshold threshold",
  python: `format symbol style detect_env_vars generic_venv_names ${DETECTION}`,
  status: `format symbol success_symbol not_executable_symbol not_found_symbol sigint_symbol signal_symbol style
    success_style failure_style map_symbol recognize_signal_code pipestatus pipestatus_separator pipestatus_format
    pipestatus_segment_format ignore_statuses`,
  svn_branch: `${BRANCH} tag_symbol`,
  time: "format symbol style use_12hr time_format utc_time_offset",
  username: "format symbol style_root style_user show_always detect_env_vars aliases ignore_users",
  vcs: "order git_modules hg_modules svn_modules fossil_modules jj_modules pijul_modules tfvc_modules",
};

const NEEDLESS: Readonly<Record<string, string>> = {
  custom: "description ignore_timeout",
  directory: "use_os_path_sep",
  env_var: "description",
  git_status: "pending last_clean use_git_executable windows_starship",
  hg_status: "pending last_clean ahead behind up_to_date summary_diverged",
};

export function coverageOf(segment: string, shell: ScriptShell): Coverage {
  const viSymbols = segment === "character" ? VI_MODES[shell].map((mode) => VI_MODE_SYMBOLS[mode]) : [];
  return {
    honoured: [...words(`${COMMON} ${HONOURED[segment] ?? ""}`), ...viSymbols],
    // A `[look]` has written `text` into the format before the export sees it.
    needless: words(`text ${NEEDLESS[segment] ?? ""}`),
  };
}

export const ROOT_COVERAGE: Coverage = {
  honoured: [
    ...words("format right_format continuation_prompt add_newline palette palettes icons color_depth git.branch_only"),
    ...within("look", "format right_format icon_side style styles only_turned_on"),
    ...within("powerline", "disabled shape style padding except attached start separator thin_separator end"),
    ...within("powerline", "shared_style right_start right_separator right_thin_separator right_end"),
  ],
  needless: [
    // `fit_to_width` is on by default, so `exportScript` reports it until it is turned off.
    ...words("$schema profiles fit_to_width scan_timeout paint_budget resident resident_idle_timeout"),
    ...within("git", "watch watch_limit rescan_interval"),
  ],
};
