import { symlinkSync } from "node:fs";
import { FIXED_COMMITS } from "../../support/fixed-commits.ts";
import { Sandbox } from "../../support/sandbox.ts";
import { named, type Scene, showing } from "../scene.ts";

const after = (script: string) => () => {
  const box = new Sandbox();
  Object.assign(box.env, FIXED_COMMITS, { USER: "test" });
  const jj = Bun.which("jj");
  if (jj) symlinkSync(jj, `${box.bin}/jj`);
  box.sh(script);
  return box;
};

const FILES = "for f in a b c d e f g h; do seq 20 | sed s/^/$f/ >$f; done";
const GIT = `git init -qb main; ${FILES}; git add .; git commit -qm one; git tag v1
  git remote add origin ../none; git update-ref refs/remotes/origin/trunk HEAD; git branch -qu origin/trunk`;
const AHEAD = "git commit -q --allow-empty -m mine";
const BEHIND = "git update-ref refs/remotes/origin/trunk $(git commit-tree -p origin/trunk -m theirs HEAD^{tree})";
const DIRTY = `echo s >>a; git stash -q; echo x >>a; git mv c moved; git rm -q e; rm g; ln -s a g; echo n >new; git add a g new
  echo y >>b; rm d f; ln -s a f; echo i >intended; git add -N intended; echo u >untracked`;
const FORKED =
  "git checkout -qb topic; echo topic >a; git commit -qam topic; git checkout -q main; echo main >a; git commit -qam main";
const OPERATIONS = {
  rebase: "git checkout -q topic; git rebase main",
  merge: "git merge topic",
  revert: "git revert --no-edit topic",
  cherry_pick: "git cherry-pick topic",
  bisect: "git bisect start",
  am: "git format-patch -1 topic --stdout | git am",
};
const GIT_MODULES = ["git_branch", "git_commit", "git_state", "git_metrics", "git_status"];
const COUNTS = "conflicted stashed deleted renamed modified staged untracked typechanged";
const SIDES = "added deleted modified typechanged".replace(/\w+/g, "worktree_$& index_$&");
const DISTANCES = { ...named("ahead behind up_to_date", "$count"), diverged: "$ahead_count/$behind_count" };
const METRICS = { added_style: "blue", deleted_style: "cyan", only_nonzero_diffs: false };
const CUT = { truncation_length: 3, truncation_symbol: "~" };
const HG_STATES = {
  merge: "merge/state",
  rebase: "rebasestate",
  update: "updatestate",
  bisect: "bisect.state",
  graft: "graftstate",
  transplant: "transplant/journal",
  histedit: "histedit-state",
};
/** Each command takes its own seed, or two changes would have one id. */
const jj = (...commands: string[]) =>
  commands.map((command, seed) => `JJ_RANDOMNESS_SEED=${seed} jj ${command}`).join("\n");
const JJ_START = ["git init --no-colocate", "commit -m one", "bookmark create main feature -r @-", "new"];
const JJ_MODULES = ["jj_bookmark", "jj_change", "jj_metrics", "jj_status"];
const JJ_SYMBOLS = {
  ...named("conflicted description_empty description_present hidden immutable"),
  ...named("added copied deleted modified renamed", "$count"),
};
const JJ_IDS = showing("change change_prefix change_suffix change_offset");

export const VERSION_CONTROL_SCENES: Scene[] = [
  {
    name: "git with every kind of change",
    modules: [...GIT_MODULES, "vcs"],
    build: after([GIT, AHEAD, BEHIND, DIRTY].join("\n")),
    configs: [
      { git_status: { ...named(COUNTS, "$count"), ...DISTANCES } },
      { git_status: { ...named(SIDES, "$count"), format: showing(SIDES), ignore_submodules: true } },
      { git_status: { ...named(COUNTS, "$count"), renamed: "" } },
      { git_status: { ...named(COUNTS, "$count"), use_git_executable: true } },
      { git_branch: { ...CUT, always_show_remote: true, format: showing("branch remote_name remote_branch") } },
      { git_branch: { ignore_remotes: ["origin"], format: showing("branch remote_name remote_branch") } },
      {
        git_branch: { ignore_branches: ["main"] },
        git_commit: { only_detached: false, commit_hash_length: 10, tag_disabled: false, tag_max_candidates: 5 },
      },
      { vcs: { order: ["hg", "git"], git_modules: "$git_status$git_branch" } },
    ],
  },
  ...Object.entries({ level: "", ahead: AHEAD, behind: BEHIND }).map(([name, script]) => ({
    name: `git, ${name}`,
    modules: [],
    build: after(`${GIT}\n${script}`),
    configs: [{ git_status: DISTANCES, git_metrics: { ...METRICS, ignore_submodules: true } }],
  })),
  {
    name: "git, detached",
    modules: ["git_branch", "git_commit"],
    build: after(`${GIT}; git checkout -q --detach`),
    configs: [{ git_branch: { only_attached: true }, git_commit: { tag_disabled: false, tag_symbol: " T " } }],
  },
  {
    name: "git, bare",
    modules: [],
    build: after("git init -q --bare -b main"),
    configs: [{ git_branch: {}, git_status: {} }, { git_branch: { ignore_bare_repo: true } }],
  },
  ...Object.entries(OPERATIONS).map(([name, script]) => ({
    name: `git, in a ${name}`,
    modules: ["git_state", "git_status"],
    build: after(`${GIT}; ${FORKED}; ${script} || true`),
    configs: [{ git_state: named(`${Object.keys(OPERATIONS).join(" ")} am_or_rebase`) }],
  })),
  ...Object.entries(HG_STATES).map(([name, file]) => ({
    name: `hg, in a ${name}`,
    modules: ["hg_branch", "hg_state"],
    build: () =>
      new Sandbox().files({ ".hg/requires": "", ".hg/branch": "stable\n", ".hg/topic": "fix", [`.hg/${file}`]: "x" }),
    configs: [
      { hg_branch: CUT, hg_state: { [name]: "this" } },
      { format: "$vcs", vcs: { hg_modules: "$hg_state" }, hg_state: {} },
    ],
  })),
  {
    name: "fossil",
    modules: ["fossil_branch", "fossil_metrics"],
    build: after(
      "fossil init ../f.fossil; fossil open ../f.fossil; seq 5 >a; fossil add a; fossil commit -m one; seq 7 >a",
    ),
    configs: [
      { fossil_branch: CUT, fossil_metrics: METRICS },
      { vcs: { fossil_modules: "$fossil_metrics" }, fossil_metrics: {} },
    ],
  },
  {
    name: "pijul",
    modules: ["pijul_channel"],
    build: () => new Sandbox().files({ ".pijul/pristine/db": "" }).tool("pijul", "echo '  main'; echo '* topic'"),
    configs: [{ pijul_channel: CUT }, { vcs: { pijul_modules: "<$pijul_channel>" }, pijul_channel: {} }],
  },
  {
    name: "jj with edits",
    needs: "jj",
    modules: [...JJ_MODULES, "vcs"],
    build: after(`${FILES}\n${jj(...JJ_START)}\necho x >>a; rm b; mv c moved; echo n >new`),
    configs: [
      { jj_bookmark: CUT, jj_metrics: METRICS, jj_status: JJ_SYMBOLS },
      { jj_bookmark: { ignore_names: ["feature"], ignore_remotes: ["origin"], diverged_symbol: "!" } },
      { jj_change: { prefix_style: "red", suffix_style: "blue", change_hash_length: 4, format: JJ_IDS } },
      { vcs: { jj_modules: "$jj_status" } },
    ],
  },
  {
    name: "jj, divergent above a conflict",
    needs: "jj",
    modules: JJ_MODULES,
    build: after(
      `${FILES}\n${jj(...JJ_START, "bookmark create x -r @ && echo 1 >a", "new main && echo 2 >a", "new @ x", "new -m one && echo 3 >a", "describe -m two", "describe --at-operation @- -m three", "bookmark create here -r @")}`,
    ),
    configs: [
      { jj_change: { change_offset_style: "cyan", format: JJ_IDS }, jj_status: JJ_SYMBOLS },
      { jj_change: { commit_hash_length: 10, format: showing("commit commit_prefix commit_suffix") } },
      { jj_bookmark: { ignore_names: ["here"] } },
    ],
  },
];
