// What git says, from its short and long formats, which the product does not read.
import { existsSync } from "node:fs";
import type { Sandbox } from "../../support/sandbox.ts";

const COUNTS = {
  conflicted: /^(U.|.U|AA|DD)/,
  untracked: /^\?\?/,
  index_added: /^A[^AU]/,
  index_deleted: /^D[^DU]/,
  index_modified: /^M/,
  index_typechanged: /^T/,
  renamed: /^([RC]|.[RC])/,
  worktree_added: /^[ D]A/,
  worktree_deleted: /^[^DU]D/,
  worktree_modified: /^.[Mm]|^[^?]\?/,
  worktree_typechanged: /^.T/,
};
const STATES = {
  AM: /in the middle of an am session/,
  REBASING: /rebase in progress|currently rebasing|while rebasing|during a rebase|^(Last|No) commands? done/m,
  MERGING: /you are still merging|You have unmerged paths/,
  "CHERRY-PICKING": /currently cherry-picking|Cherry-pick currently in progress/,
  REVERTING: /currently reverting|Revert currently in progress/,
  BISECTING: /currently bisecting/,
};
const NAMES = [...Object.keys(COUNTS), "stashed"];

export const FORMAT = "$git_branch$git_state$git_status";
export const CONFIG = `
git_branch.format = "$branch "
git_state.format = "$state "
[git_status]
format = "${NAMES.map((name) => `$${name}`).join("")}(ahead=$ahead_count behind=$behind_count)$upstream_gone$unknown"
upstream_gone = "gone"
${NAMES.map((name) => `${name} = "${name}=$count "`).join("\n")}
`;

export class GitFailure extends Error {}

function ask(box: Sandbox, ...args: string[]) {
  const { code, stdout, stderr } = box.run(["git", "--no-optional-locks", ...args]);
  if (code !== 0) throw new GitFailure(`git ${args.join(" ")}: ${stderr}`);
  return stdout;
}

/** The part that only a git command can change. */
export function stateByGit(box: Sandbox) {
  const text = ask(box, "status", "--long", "--show-stash", "-uno");
  let state = Object.entries(STATES).find(([, pattern]) => pattern.test(text))?.[0];
  // During a merge, git says nothing of a rebase that applies patches.
  if (state === "MERGING" && existsSync(box.path(ask(box, "rev-parse", "--git-path", "rebase-apply").trimEnd())))
    state = "REBASING";
  return { state, stashes: Number(/stash currently has (\d+)/.exec(text)?.[1] ?? 0) };
}

/** "DD" marks a conflict, but also a file that is gone after `git add -N` took the place of HEAD's version. */
function isDeletedTwice(box: Sandbox, line: string) {
  return (
    line.startsWith("DD") &&
    !ask(box, "ls-files", "--unmerged").includes(`\t${line.slice(3).replace(/^"([\w /.]*)"$/, "$1")}\n`)
  );
}

/** The text that FORMAT should give under CONFIG. */
export function promptByGit(box: Sandbox, { state, stashes } = stateByGit(box), flags: string[] = []) {
  const [header, ...lines] = ask(box, ...flags, "status", "--porcelain=v1", "--branch")
    .trimEnd()
    .split("\n");
  const [, branch, upstream, note = ""] =
    /^## (?:No commits yet on )?(\S+?)(?:\.\.\.(\S+))?(?: (.*))?$/.exec(header) ?? [];
  const marks = lines.flatMap((line) => (isDeletedTwice(box, line) ? ["D ", " D"] : line));
  const counts = Object.entries(COUNTS).map(([name, pattern]) => [
    name,
    marks.filter((line) => pattern.test(line)).length,
  ]);
  const shown = [...counts, ["stashed", stashes]].map(([name, count]) => (count ? `${name}=${count} ` : "")).join("");
  const distance = ["ahead", "behind"].map((side) => `${side}=${new RegExp(`${side} (\\d+)`).exec(note)?.[1] ?? 0}`);
  const tracking = !upstream ? "" : note === "[gone]" ? "gone" : distance.join(" ");
  return `${branch} ${state ? `${state} ` : ""}${shown}${tracking}`;
}
