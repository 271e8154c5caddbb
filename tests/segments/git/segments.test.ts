import { describe, expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";
import { ALL, clone, PLAIN_BRANCH, repository, residentPrompt, traceGit } from "../../vcs/git/support.ts";

const COMMIT = "git commit -q --allow-empty -m next";
const CONFLICT = `git checkout -qb side; echo side >a; git commit -qam side; echo 2 >b; git commit -qam b
  git checkout -q main; echo main >a; git commit -qam main`;

test("Starship's defaults, and nothing outside a repository", async () => {
  expect(await new Sandbox().render(ALL)).toBe("");
  const box = clone();
  expect(await box.render(ALL, { shell: "ansi" })).toBe("on \x1b[1;35m\ue0a0 main\x1b[0m ");
  box.sh(`echo 1 >a; git stash -q; ${COMMIT}; git mv b moved; rm dir/c; echo 2 >a; touch new other; git add new`);
  expect(await box.render(ALL)).toBe("on \ue0a0 main [$✘»!+?⇡] ");
});

describe("git_branch", () => {
  test.each([
    ["truncation_length = 2", "git checkout -qb 👩‍👩‍👧漢字", "👩‍👩‍👧漢… "],
    ["", "git checkout -qb 'a%n$(id)`id`!'", "a%n$(id)`id`! "],
    ["", "git checkout -q --detach", "HEAD "],
    ["only_attached = true", "git checkout -q --detach", ""],
    ['ignore_branches = ["main"]', "", ""],
    ["", "git checkout -qb mine origin/main", "mine:origin/main "],
    ["", "git config --add branch.main.merge refs/heads/second", "main "],
    ["always_show_remote = true", "", "main:origin/main "],
    ["", "git remote rename origin fork", "main@fork "],
    ['default_remote = "fork"', "git remote rename origin fork", "main "],
    ["", "git symbolic-ref refs/heads/alias refs/heads/main; git symbolic-ref HEAD refs/heads/alias", "main "],
  ])("%j after %j", async (options, script, expected) => {
    const box = clone(`[git_branch]\nformat = "$branch(:$remote_name/$remote_branch)(@$other_remote) "\n${options}`);
    box.sh(script);
    expect(await box.render("$git_branch")).toBe(expected);
  });

  test("says where in the repository the folder is, and still gives the status inside .git", async () => {
    const box = clone('git_branch.format = "$repo_name $location$branch "').files({ ".gitignore": "out/\n" });
    const seen = async (folder: string) => await box.cd(folder).render(ALL);
    expect(await seen("~/project/dir")).toBe("project main [?] ");
    expect(await seen("~/project/out/deep")).toBe("project IGNORED:main [?] ");
    expect(await seen("~/project/.git/refs")).toBe("project GIT_DIR:main [?] ");
    expect(await seen("~/remote.git/refs")).toBe("remote.git BARE:main ");
    box.sh("git -C ~/project worktree add -qb side ~/linked");
    expect(await seen("~/project/.git/worktrees/linked")).toBe("linked GIT_DIR:side ");
    box.config("git_branch.ignore_bare_repo = true");
    expect(await seen("~/remote.git")).toBe("");
  });

  test("is styled by clean, dirty or ignored", async () => {
    const box = repository(
      'git_branch = { format = "[$branch]($style)", clean_style = "green", dirty_style = "red", ignored_style = "blue" }',
    );
    const drawn = () => box.render("$git_branch", { shell: "ansi" });
    expect(await drawn()).toBe("\x1b[32mmain\x1b[0m");
    box.files({ ".gitignore": "out\n" });
    expect(await drawn()).toBe("\x1b[31mmain\x1b[0m");
    box.cd("out");
    expect(await drawn()).toBe("\x1b[34mmain\x1b[0m");
  });

  test("branch, commit and state take no process, even with packed refs", async () => {
    const box = repository(`${PLAIN_BRANCH}git_commit.only_detached = false`);
    const hash = box.sh("git pack-refs --all; git bisect start >&2; git rev-parse --short=7 HEAD").trim();
    const commands = traceGit(box);
    expect(await box.render("$git_branch$git_commit$git_state")).toBe(`main (${hash}) (BISECTING) `);
    expect(commands()).toEqual([]);
  });
});

test.each([
  ["", "", ""],
  ["", "git tag v1", "v1"],
  ["", "git tag light; git tag -am note nested/v2", "nested/v2"],
  ["", `git tag v1; ${COMMIT}`, ""],
  ["tag_max_candidates = 1", `git tag v1; ${COMMIT}`, "v1"],
  ["tag_max_candidates = 1", "", ""],
])("git_commit with %j after %j", async (options, script, tag) => {
  const box = repository(`[git_commit]\ntag_disabled = false\ntag_symbol = "#"\ncommit_hash_length = 10\n${options}`);
  const hash = box.sh(`${script}\ngit checkout -q --detach; git rev-parse HEAD`).slice(0, 10);
  expect(await box.render("$git_commit")).toBe(`(${hash}${tag && `#${tag}`}) `);
});

test.each([
  ["git merge side", "MERGING"],
  ["git rebase main side", "REBASING 1/2 side"],
  ["git rebase --apply main side", "REBASING 1/2 side"],
  ["git format-patch --stdout main..side | git am", "AM 1/2"],
  ["git cherry-pick side~", "CHERRY-PICKING"],
  ["git cherry-pick side~ side || git commit -qam mended", "CHERRY-PICKING"],
  ["git revert -n HEAD", "REVERTING"],
  ["git bisect start", "BISECTING main"],
  ["mkdir .git/rebase-apply", "AM/REBASE"],
])("git_state after %j", async (script, expected) => {
  const box = repository('git_state.format = "$state( $progress_current/$progress_total)( $branch)"');
  box.sh(`${CONFLICT}; ${script} || true`);
  expect(await box.render("$git_state")).toBe(expected);
});

describe("git_status", () => {
  const BEHIND = `${COMMIT}; ${COMMIT}; git push -q; git reset -q HEAD~2`;
  const FORK =
    "git clone -q --bare . ~/fork; git remote add fork ~/fork; git fetch -q fork; git config remote.pushDefault fork";
  test.each([
    ["", "● = ✓"],
    [COMMIT, "◆ > ✓⇡1"],
    [BEHIND, "◆ < ✓⇣2"],
    [`${BEHIND}; git commit -q --allow-empty -m other`, "◆ <> ✓1⇕2"],
    ["git checkout -qb side", "◇  ✓⌂"],
    ["git branch -dr origin/main", "◇  ✓⊘"],
    ["git checkout -q --orphan new; git rm -rqf .", "◇ # ✓⌂"],
    ["echo 1 >a; git stash -q; git rm -q b; git mv dir d; echo 1 >a; touch new", "⚑ *+$%= +2!1"],
    [`${FORK}; git config push.default current; ${COMMIT}; git push -q origin`, "● = ✓⇢1fork"],
  ])("after %j", async (script, expected) => {
    const box = clone(`[git_status]
      format = "$summary $flags $clean$all_staged$all_unstaged$ahead_behind$local_only$upstream_gone$push_ahead$push_behind$push_remote"
      all_staged = "+$count"\nall_unstaged = "!$count"\npush_ahead = "⇢$count"
      ahead = "⇡$count"\nbehind = "⇣$count"\ndiverged = "$ahead_count⇕$behind_count"`);
    box.sh(script);
    expect(await box.render("$git_status")).toBe(expected);
  });

  test("explains each symbol that it shows, and no other", async () => {
    const box = clone().files({ a: "changed", x: "", y: "" });
    expect((await residentPrompt(box, "$git_status")).reasons).toBe(
      "! modified files that are not staged (1)\n? untracked files and folders (2)",
    );
  });

  test("an empty `untracked` spares the search, unless the format could say clean", async () => {
    const box = repository('git_status.untracked = ""').files({ new: "" });
    const commands = traceGit(box);
    await box.render("$git_status");
    expect(commands().filter((command) => command.startsWith("status"))).toEqual([
      expect.stringContaining("--untracked-files=no"),
    ]);
    box.config('git_status = { untracked = "", format = "$summary" }');
    expect(await box.render("$git_status")).toBe("⚑");
  });

  test("ignore_submodules looks only at a submodule's commit", async () => {
    const box = repository();
    box.sh("git clone -q . inner; git add inner 2>&1; git commit -qm inner; echo 1 >inner/a");
    expect(await box.render("$git_status")).toBe("[!] ");
    const commands = traceGit(box);
    expect(await box.config("git_status.ignore_submodules = true").render("$git_status")).toBe("");
    expect(commands().map((command) => command.split(" ")[0])).not.toContain("ls-files");
  });

  test("a late status is pending, never clean, and never another branch's", async () => {
    const box = repository(PLAIN_BRANCH).files({ new: "" });
    const print = (...flags: string[]) => box.prompt(["print", "--format", ALL, "--shell", "plain", ...flags]).stdout;
    const slowGit = () => box.tool("git", "exec sleep 3");
    expect(print("--wait")).toBe("main [?] ");
    slowGit();
    expect(print()).toBe("main [?] ");
    box.sh("rm ~/bin/git new; git checkout -qb side");
    slowGit();
    expect(print()).toBe("side […] ");
    box.sh("rm ~/bin/git");
    expect(print("--wait")).toBe("side ");
    slowGit();
    expect(print()).toBe("side [○…] ");
  });

  test.each([
    ["[[(*$conflicted$modified)](218) ($ahead_behind$stashed)]($style)", " ⌀"],
    ["([⎪$ahead_behind$staged$modified$untracked⎥]($style))", "⎪⌀⎥"],
    ["$untracked$unknown$conflicted", "⌀"],
  ])("the format %s has a place for unknown", async (format, expected) => {
    const box = repository(`git_status.format = "${format}"`).files({ ".git/index": "cut" });
    expect(await box.render("$git_status")).toBe(expected);
  });

  test("a format without $unknown still says when a part is unknown, and when all is late", async () => {
    const box = repository('git_status.format = "$stashed$modified$untracked"').files({ new: "" });
    box.sh("mkdir .git/logs/refs/stash");
    expect(await box.render("$git_status")).toBe("?⌀");
    box.tool("git", "exec sleep 3").sh("rm -rf ~/.cache");
    expect(box.prompt(["print", "--format", "$git_status", "--shell", "plain"]).stdout).toBe("…");
  });

  test("past its timeout it is unknown, and no longer pending", async () => {
    const box = repository("git_status.timeout = 50").tool("git", "exec sleep 60");
    expect(await box.render("$git_status")).toBe("[⌀] ");
  });

  test.each([
    ["head -c 40 .git/index >cut; mv cut .git/index", "main [⌀] ", /index/],
    ["echo nonsense >.git/HEAD", "[⌀] ", /damaged/],
    ["rm .git/HEAD; mkfifo .git/HEAD", "[⌀] ", /damaged/],
    ["rm .git/config; mkfifo .git/config", "[⌀] ", /not a readable git config/],
    ["echo '[core' >>.git/config", "[⌀] ", /not a readable git config/],
    ["echo nonsense >.git/refs/heads/main", "main [⌀] ", /does not hold a commit/],
    ["rm -rf .git; echo 'gitdir: nowhere' >.git", "[⌀] ", /does not lead to a git repository/],
    ["git config core.repositoryFormatVersion 1; git config extensions.future true", "[⌀] ", /extension/],
  ])("is unknown, with a reason, after %j", async (script, expected, reason) => {
    const box = repository(PLAIN_BRANCH);
    box.sh(script);
    const { text, reasons } = await residentPrompt(box, ALL);
    expect(text).toBe(expected);
    expect(reasons).toMatch(reason);
  });
});

test("git_changes is unknown, not empty, when git fails", async () => {
  expect(await repository().files({ ".git/index": "cut" }).render("$git_changes")).toBe("⌀");
});

test("a git that lacks an option is said to be too old", async () => {
  const box = repository().tool("git", "echo 'error: unknown option' >&2; exit 129");
  expect((await residentPrompt(box, "$git_status")).reasons).toContain("git 2.31 or later is needed");
});

test("git_metrics adds staged lines to unstaged ones", async () => {
  const box = repository("git_metrics.disabled = false");
  expect(await box.render("$git_metrics")).toBe("");
  box.sh("seq 3 >new; git add new; seq 5 >a; seq 9 >untracked; git mv b moved");
  expect(await box.render("$git_metrics")).toBe("+8 -1 ");
  box.config("git_metrics = { disabled = false, only_nonzero_diffs = false }").sh("git reset -q --hard");
  expect(await box.render("$git_metrics")).toBe("+0 -0 ");
});

test.each([
  ["true", "main "],
  ['["~/proj*"]', "main "],
  ['["~/other"]', "main [!] "],
])("git.branch_only = %s", async (value, expected) => {
  const box = repository(`${PLAIN_BRANCH}git.branch_only = ${value}`).files({ a: "changed" });
  const commands = traceGit(box);
  expect(await box.render(ALL)).toBe(expected);
  expect(commands().length > 0).toBe(expected.includes("!"));
});

test("git gives way to a colocated Jujutsu when asked", async () => {
  const vcs = 'vcs = { order = ["git", "jj"], jj_modules = "jj" }';
  const box = repository(PLAIN_BRANCH + vcs).files({ ".jj/": "" });
  expect(await box.render("$vcs")).toBe("main ");
  box.config(`${PLAIN_BRANCH}${vcs}\ngit.give_way_to_jj = true`);
  expect([await box.render("$vcs"), await box.render(ALL)]).toEqual(["jj", ""]);
});
