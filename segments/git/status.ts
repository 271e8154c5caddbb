import {
  flag,
  format,
  ignored,
  listOf,
  type Option,
  type OptionsOf,
  oneOf,
  option,
  optional,
  STYLE,
  style,
  TEXT,
} from "../../config/options.ts";
import { locateRepository } from "../../src/vcs/git/locate.ts";
import { defineSegment } from "../define.ts";
import { TIMEOUT } from "../vcs/shared.ts";
import { summaryLegend, summaryOptions } from "../vcs/summary.ts";
import { FLAGS } from "./flags.ts";
import { isBranchOnly, STATE_STYLES, shownRepository } from "./shared.ts";

/** Each is an option, and a variable that holds the option when there is a `$count` to give. */
const COUNTS = {
  conflicted: ["=", "files in conflict"],
  stashed: ["\\$", "stashes"],
  deleted: ["✘", "deleted files, staged or not"],
  renamed: ["»", "renamed files"],
  modified: ["!", "modified files that are not staged"],
  typechanged: ["", "files whose type changed, not staged"],
  staged: ["+", "new or modified files that are staged"],
  untracked: ["?", "untracked files and folders"],
  all_staged: ["+", "staged changes of any kind"],
  all_unstaged: ["!", "unstaged changes of any kind to tracked files"],
  all_changes: ["*", "changes of any kind to tracked files, staged or not, conflicts included"],
  worktree_added: ["", "files added with `--intent-to-add`"],
  worktree_deleted: ["", "deletions that are not staged"],
  worktree_modified: ["", "edits that are not staged"],
  worktree_typechanged: ["", "changes of type that are not staged"],
  index_added: ["", "staged new files"],
  index_deleted: ["", "staged deletions"],
  index_modified: ["", "staged edits"],
  index_typechanged: ["", "staged changes of type"],
} as const;

const STATES = {
  ahead: ["⇡", "the branch has commits that its upstream lacks"],
  behind: ["⇣", "the upstream has commits that the branch lacks"],
  diverged: ["⇕", "the branch and its upstream each have commits that the other lacks"],
  up_to_date: ["", "the branch is level with its upstream"],
  push_ahead: ["⇢", "the branch has commits that its push remote lacks"],
  push_behind: ["⇠", "the push remote has commits that the branch lacks"],
  local_only: ["⌂", "the branch has no upstream"],
  upstream_gone: ["⊘", "the branch's upstream no longer exists"],
  wip: ["wip", "the last commit's subject has the word wip or WIP"],
  clean: ["✓", "nothing is uncommitted"],
  pending: ["…", "the status is still being read"],
  last_clean: ["○…", "the status is still being read, and was clean when last seen"],
  unknown: ["⌀", "the status, or a part of it, could not be read"],
} as const;

export type CountName = keyof typeof COUNTS;
const SUMMARIES = ["dirty", "diverged", "no_upstream", "clean", "unknown"] as const;

function each<Name extends string, T>(
  symbols: Record<Name, readonly [string, string]>,
  make: (symbol: string, meaning: string) => T,
): Record<Name, T> {
  const made = {} as Record<Name, T>;
  for (const name in symbols) made[name] = make(symbols[name][0], symbols[name][1]);
  return made;
}

export const MEANINGS = { ...each({ ...COUNTS, ...STATES }, (_, meaning) => meaning), ...summaryLegend(SUMMARIES) };

const options = {
  format: format("([\\[$all_status$ahead_behind\\]]($style) )", "Its format"),
  style: style("red bold", "Its style"),
  ...STATE_STYLES,
  modified_style: style("yellow", "A style that the format can use for changes to tracked files"),
  untracked_style: style("blue", "A style that the format can use for untracked files"),
  conflicted_style: style("red", "A style that the format can use for conflicts and operations"),
  upstream_style: style("yellow", "A style that the format can use for the upstream"),
  push_style: style("yellow", "A style that the format can use for the push remote"),
  settled_style: optional(
    STYLE,
    "In place of `upstream_style` or `push_style` while there is nothing to pull or push there. With a push remote, being ahead of the upstream does not count",
  ),
  ...each(COUNTS, (symbol, meaning): Option<string> => format(symbol, `Shown for ${meaning}; \`$count\` is how many`)),
  ...each(STATES, (symbol, meaning): Option<string> => format(symbol, `Shown when ${meaning}`)),
  ...summaryOptions(SUMMARIES),
  hide_flags: option(listOf(oneOf(FLAGS)), [], "Flags that `$flags` leaves out"),
  use_ps1_variables: flag(
    false,
    "Let an exported, empty `GIT_PS1_SHOWDIRTYSTATE`, `GIT_PS1_SHOWSTASHSTATE`, `GIT_PS1_SHOWUNTRACKEDFILES` or `GIT_PS1_SHOWUPSTREAM` hide its flags, and `verbose` in the last count the commits",
  ),
  ignore_submodules: flag(false, "Do not look for changed files inside submodules"),
  use_git_executable: ignored(flag(false, "Accepted from Starship; git itself is always used when it is installed")),
  windows_starship: ignored(optional(TEXT, "Accepted from Starship, and not used")),
  timeout: TIMEOUT,
};

export type StatusOptions = OptionsOf<typeof options>;

export const gitStatus = defineSegment({
  name: "git_status",
  role: "repository_state",
  system: "git",
  mayBeBlank: true,
  about: "What is uncommitted in git, and how the branch stands with its remotes",
  options,
  variables: {
    all_status: "`$conflicted$stashed$deleted$renamed$modified$typechanged$staged$untracked$unknown`",
    ...each(COUNTS, (_, meaning) => `Its option, when there are ${meaning}`),
    ahead_behind:
      "`ahead` or `behind` with `$count`, `diverged` with `$ahead_count` and `$behind_count`, or `up_to_date`",
    ahead_count: "Commits that the upstream lacks, 0 included; empty without an upstream",
    behind_count: "Commits that only the upstream has, 0 included; empty without an upstream",
    upstream_remote: "The upstream's remote, unless it is `default_remote` of `git_branch`",
    upstream_branch: "The upstream's name, when it differs from the branch's",
    push_ahead: "`push_ahead` with `$count`, when you push to another place than the upstream and it lacks commits",
    push_behind: "`push_behind` with `$count`, when that other place has commits that the branch lacks",
    push_ahead_count: "Commits that the other place lacks, 0 included; empty when there is no such place",
    push_behind_count: "Commits that only the other place has, 0 included; empty when there is no such place",
    push_remote: "The remote of that other place, unless it is `default_remote` of `git_branch`",
    local_only: "Its option, when the branch has no upstream",
    upstream_gone: "Its option, when the upstream no longer exists",
    wip: "Its option, when the last commit's subject has the word wip or WIP",
    operation: "The operation under way, such as `merge` or `rebase-i 2/5`",
    state: "`clean`, `untracked`, `modified` or `conflicted`",
    clean: "Its option, when nothing is uncommitted",
    unknown: "`unknown` when something could not be read; `pending` or `last_clean` while the status is being read",
    summary: "The one `summary_*` option that applies",
    flags:
      "As `__git_ps1` writes them: `*` unstaged, `+` staged, `#` no commit, `$` stash, `%` untracked, `<`, `>`, `<>` or `=`",
  },
  legend: MEANINGS,
  dependsOn: "files",
  collect: (context, chosen) => {
    const repository = shownRepository(context);
    const { fault } = locateRepository(context);
    if ((!repository?.workTree && !fault) || isBranchOnly(context)) return undefined;
    const { collectStatus, failStatus } = require<typeof import("./status-collect.ts")>("./status-collect.ts");
    return repository ? collectStatus(context, repository, chosen) : failStatus(context, chosen, new Error(fault));
  },
});
