import {
  FORMAT,
  flag,
  format,
  integer,
  list,
  type OptionsOf,
  option,
  optional,
  STYLE,
  style,
  table,
  tableOf,
  text,
} from "../../config/options.ts";
import { defineSegment } from "../define.ts";
import { TIMEOUT } from "../vcs/shared.ts";
import { STATE_STYLES, shownRepository } from "./shared.ts";

const options = {
  format: format("on [$symbol$branch(:$remote_branch)]($style) ", "Its format"),
  symbol: format("\ue0a0 ", "Shown before the branch"),
  worktree_symbol: optional(FORMAT, "In place of `symbol` in a linked work tree"),
  attached_symbol: format("", "For a format to name; it is empty while HEAD is detached"),
  host_symbols: option(tableOf(FORMAT), {}, "In place of `symbol`, by the domain of the remote, such as `github.com`"),
  style: style("bold purple", "Its style"),
  mark_style: style("", "A style for the marks between names, such as the colon before an upstream"),
  ...STATE_STYLES,
  ignored_style: optional(STYLE, "In place of the other styles in a folder that git ignores"),
  truncation_length: integer(Number.MAX_SAFE_INTEGER, "characters", "Cut names to this many characters"),
  keep_ends: integer(
    0,
    "characters",
    "Above 0, a name that is cut keeps this many characters at each end, and loses its middle",
  ),
  truncation_symbol: text("…", "Ends a name that was cut"),
  detached: format("HEAD", "`$branch` when HEAD is detached; it can name `$hash`, `$tag` or `$tag_or_hash`"),
  hash_length: integer(7, "characters", "How many digits `$hash` has"),
  only_attached: flag(false, "Hide it when HEAD is detached"),
  always_show_remote: flag(false, "Set `remote_name` and `remote_branch` even when the upstream has the same name"),
  default_remote: text(
    "origin",
    "The usual remote, for which `$other_remote`, and `$push_remote` of `git_status`, are empty",
  ),
  ignore_branches: list([], "Branches on which it is hidden"),
  ignore_remotes: list([], "Remotes for which `$remote_name` is empty"),
  ignore_bare_repo: flag(false, "Hide it in a bare repository"),
  in_bare_repo: format("BARE:", "`$location` in a bare repository"),
  in_git_dir: format("GIT_DIR:", "`$location` inside `.git`"),
  in_ignored: format("IGNORED:", "`$location` in a folder that git ignores"),
  link: flag(false, "Make a branch that has been pushed a link to its web page, in terminals that have links"),
  host_links: table({}, "The URL of a branch's page, by the remote's host, such as `$site/$repo/src/branch/$branch`"),
  timeout: TIMEOUT,
};

export type BranchOptions = OptionsOf<typeof options>;

export const gitBranch = defineSegment({
  name: "git_branch",
  role: "branch",
  system: "git",
  about: "The current git branch",
  options,
  variables: {
    branch: "The branch, or the option `detached`",
    remote_name: "The upstream's remote, when the upstream's name differs from the branch's",
    remote_branch: "The upstream's name, when it differs from the branch's",
    other_remote: "The upstream's remote, when it is not `default_remote`",
    repo_name: "The name of the repository's top folder",
    repo_root: "The path of that folder",
    worktree: "The name of a linked work tree; empty in the main one",
    location: "`in_bare_repo`, `in_git_dir` or `in_ignored`, where one applies",
  },
  legend: {
    worktree_symbol: "this is a linked work tree",
    in_bare_repo: "this is a bare repository",
    in_git_dir: "this folder is inside the git directory",
    in_ignored: "git ignores this folder",
  },
  whenSlow:
    "`clean_style` and `dirty_style` wait for the status; `git.branch_only` turns that off for a large repository",
  dependsOn: "files",
  collect: (context, chosen) => {
    const repository = shownRepository(context);
    if (!repository || (chosen.ignore_bare_repo && !repository.workTree)) return undefined;
    return require<typeof import("./branch-collect.ts")>("./branch-collect.ts").collectBranch(
      context,
      repository,
      chosen,
    );
  },
});
