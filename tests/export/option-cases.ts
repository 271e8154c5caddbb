// For each exported segment: the situations in which its options show, and values to try.
import { THIS_MACHINE } from "../../segments/machine/readers/machine.ts";
import { hostName } from "../../src/system/identity.ts";
import { Sandbox } from "../support/sandbox.ts";
import type { State } from "./support.ts";

export interface Situation {
  box: Sandbox;
  state?: State;
  /** Options that are set both before and after the one on trial. */
  given?: Record<string, unknown>;
}

export interface Case {
  given?: Record<string, unknown>;
  situations: () => Situation[];
  /** For an option whose type does not suggest a telling value. */
  values?: Record<string, unknown>;
  /** Options that show only on a screen, to another user or at a known time. Only the script is seen to change. */
  unseen?: string[];
}

function boxWith(script = "", env = {}) {
  const box = new Sandbox();
  Object.assign(box.env, env);
  if (script) box.sh(script);
  return box;
}

const USER = boxWith().sh("id -un").trim();
const IS_ROOT = process.getuid?.() === 0;
const COMMIT = "git commit -q --allow-empty -m x";
const INIT = `git init -q -b main; ${COMMIT}`;
const TRACKING = `${INIT}; git remote add up .; git fetch -q up; git branch -qu up/main`;
const AHEAD = `${TRACKING}; ${COMMIT}`;
const BEHIND = `${AHEAD}; git fetch -q up; git reset -q HEAD~`;
const EVERY_CHANGE = `${INIT}; for f in a b c d e f g; do seq 9 | sed "s/^/$f/" >$f; done; git add .; ${COMMIT}
  echo 1 >a; git stash -q; echo 2 >a; git commit -qam x; git stash apply -q || true
  echo 1 >b; git rm -q c; git mv d moved; ln -sf a e; echo 1 >new; git add b e new
  echo 2 >b; rm f; ln -sf a g; echo 1 >meant; git add -N meant; touch loose`;
const CUT = { truncation_length: 2 };
const DETECTED = { detect_files: ["file"], detect_extensions: ["ext"], detect_folders: ["folder"] };
const SYMBOL_ALONE = { format: "$symbol" };
const DETECTABLE = "touch file a.ext; mkdir folder";

const scripted =
  (...scripts: string[]) =>
  () =>
    scripts.map((script) => ({ box: boxWith(script) }));
const inOneBox =
  (make: () => Sandbox, ...others: Omit<Situation, "box">[]) =>
  () => {
    const box = make();
    return [{ box }, ...others.map((other) => ({ box, ...other }))];
  };
const withBattery = (status: string) => ({
  box: boxWith().files({
    "~/sys/class/power_supply/BAT0/type": "Battery\n",
    "~/sys/class/power_supply/BAT0/status": `${status}\n`,
    "~/sys/class/power_supply/BAT0/capacity": "5\n",
    "~/sys/class/power_supply/BAT0/uevent": `POWER_SUPPLY_STATUS=${status}\nPOWER_SUPPLY_CAPACITY=5\n`,
  }),
});

export const CASES: Record<string, Case> = {
  battery: {
    situations: () => ["Discharging", "Charging", "Full", "Empty", "Unknown"].map(withBattery),
    values: { "display.threshold": 2 },
    unseen: THIS_MACHINE.platform === "darwin" ? ["*"] : [],
  },
  character: {
    situations: inOneBox(
      boxWith,
      { state: { status: 1 } },
      ...(["normal", "visual", "replace", "replace_one"] as const).map((keymap) => ({ state: { keymap } })),
    ),
    unseen: IS_ROOT ? [] : ["root_success_symbol", "root_error_symbol"],
  },
  cmd_duration: {
    given: { format: "[$symbol$duration $seconds]($style)" },
    situations: () => [{ box: boxWith(), state: { duration: 2345 } }],
    values: { min_time: 3000 },
  },
  conda: {
    situations: () => ["/opt/envs/one", "base"].map((name) => ({ box: boxWith("", { CONDA_DEFAULT_ENV: name }) })),
  },
  custom: {
    given: { command: "echo $0 $-", shell: ["sh"], when: true, format: "[$symbol$output.]($style)" },
    situations: inOneBox(() => boxWith(DETECTABLE), { given: { when: false } }),
    values: { ...DETECTED, command: "echo other", when: "false", os: "windows", shell: ["bash"], use_stdin: false },
  },
  directory: {
    situations: () => {
      const box = boxWith().cd("~/src/repo");
      box.sh("git init -q");
      box.cd("one/two/three/four");
      const whole = { truncate_to_repo: false, truncation_length: 0 };
      const others = [
        { truncation_length: 0 },
        whole,
        { ...whole, repo_root_style: "red" },
        { fish_style_pwd_dir_length: 1 },
        SYMBOL_ALONE,
      ];
      return [{ box }, ...others.map((given) => ({ box, given }))];
    },
    values: {
      bookmarks: { "~/src/repo/one/two": "mark" },
      "substitutions.from": { from: "hre" },
      "substitutions.to": { from: "hre", to: "X" },
    },
    unseen: ["read_only", "read_only_style", "missing", "use_named_directories"],
  },
  env_var: {
    given: { variable: "HOME" },
    situations: inOneBox(boxWith, { given: { variable: "UNSET" } }),
    values: { variable: "TERM" },
  },
  fill: { situations: scripted("") },
  fossil_branch: {
    situations: () => {
      const box = boxWith("fossil init ../f.fossil; fossil open ../f.fossil", { USER });
      return [{ box }, { box, given: CUT }];
    },
  },
  git_branch: {
    given: { format: "[$symbol$branch $remote_branch $other_remote]($style)" },
    situations: () => [
      ...inOneBox(() => boxWith(TRACKING), { given: CUT })(),
      ...inOneBox(() => boxWith(`${INIT}; git checkout -q --detach; touch loose`), { given: { detached: "$hash" } })(),
    ],
    values: { default_remote: "up", ignore_branches: ["main"] },
  },
  git_commit: {
    situations: scripted(`${INIT}; git checkout -q --detach`, INIT, `${INIT}; git checkout -q --detach; touch a`),
  },
  git_state: {
    situations: scripted(
      ...[
        "MERGE_HEAD",
        "REVERT_HEAD",
        "CHERRY_PICK_HEAD",
        "BISECT_LOG",
        "rebase-merge/x",
        "rebase-apply/applying",
        "rebase-apply/x",
      ].map((note) => `git init -q; mkdir -p $(dirname .git/${note}); touch .git/${note}`),
    ),
  },
  git_status: {
    given: {
      format: `[$all_status$all_staged$all_unstaged$worktree_added$worktree_deleted$worktree_modified$worktree_typechanged$index_added$index_deleted$index_modified$index_typechanged$ahead_behind$local_only$upstream_gone$clean$summary$all_changes$flags]($style)[u]($upstream_style)[p]($push_style)`,
    },
    situations: () => [
      { box: boxWith(AHEAD, { GIT_PS1_SHOWUPSTREAM: "verbose" }) },
      ...scripted(
        EVERY_CHANGE,
        TRACKING,
        AHEAD,
        BEHIND,
        `${BEHIND}; ${COMMIT} -m other`,
        INIT,
        `${TRACKING}; git update-ref -d refs/remotes/up/main`,
        "git init -q; echo cut >.git/index",
        `${INIT}; git init -q sub; (cd sub; touch a; git add a; ${COMMIT}); git submodule -q add ./sub; ${COMMIT}; echo 1 >sub/a`,
      )(),
    ],
  },
  hg_branch: { situations: inOneBox(() => boxWith("mkdir .hg; echo stable >.hg/branch"), { given: CUT }) },
  // hg is slow to start, so tests/presets/manners.test.ts draws these all at once.
  hg_status: { given: { format: "[$all_status$summary]($style)" }, situations: scripted(""), unseen: ["*"] },
  hostname: {
    situations: () => [{ box: boxWith("", { SSH_CONNECTION: "1" }) }, { box: boxWith() }],
    given: { trim_at: "", format: "[$symbol$ssh_symbol$hostname]($style)" },
    values: { trim_at: hostName().slice(-1), aliases: { [hostName()]: "alias" }, ignore_hosts: ["*"] },
  },
  jobs: {
    situations: inOneBox(boxWith, { given: { threshold: 0 } }),
    values: { threshold: 0, symbol_threshold: 0, number_threshold: 0 },
  },
  line_break: { situations: scripted("") },
  python: {
    given: { format: "[$symbol$virtualenv]($style)" },
    situations: () => [{ box: boxWith("", { VIRTUAL_ENV: "/opt/app/venv" }) }, { box: boxWith(DETECTABLE) }],
    values: { ...DETECTED, generic_venv_names: ["venv"] },
  },
  status: {
    situations: inOneBox(
      boxWith,
      { state: { status: 1 } },
      { given: { success_symbol: "ok" } },
      { state: { status: 127 } },
      ...[126, 127, 130, 137].map((status) => ({ state: { status }, given: { map_symbol: true } })),
      ...[false, true].map((pipestatus) => ({ state: { status: 1, pipestatus: [2, 1] }, given: { pipestatus } })),
    ),
    values: { ignore_statuses: [130] },
  },
  svn_branch: {
    situations: () => {
      const at = (path: string) =>
        boxWith(
          `svnadmin create ../r; url="file://$HOME/r/${path}"; svn -q mkdir --parents -m x "$url"; svn -q co "$url" .`,
        );
      return [...inOneBox(() => at("trunk"), { given: CUT })(), { box: at("tags/one") }];
    },
  },
  time: {
    given: { time_format: "%z", format: "[$symbol$time]($style)" },
    situations: inOneBox(boxWith, { given: { time_format: undefined } }),
    values: { time_format: "zone %z", utc_time_offset: "-9.5" },
    unseen: ["use_12hr"],
  },
  username: {
    given: { format: "[$symbol$user]($style)" },
    situations: () => [{ box: boxWith("", { USER, SSH_TTY: "1" }) }, { box: boxWith("", { USER }) }],
    values: { aliases: { [USER]: "alias" }, ignore_users: ["*"] },
    unseen: IS_ROOT ? ["style_user", "show_always"] : ["style_root"],
  },
  vcs: {
    given: { order: ["git", "hg", "svn", "fossil", "jj", "pijul", "tfvc"], git_modules: "git" },
    situations: scripted(
      "git init -q",
      "mkdir .hg",
      "mkdir .svn",
      "touch .fslckout",
      "mkdir .jj",
      "mkdir .pijul",
      "mkdir '$tf'",
    ),
    values: { order: ["hg"] },
  },
};

const IN_BLOCKS = {
  format: "${env_var.A}${env_var.B}${env_var.C}$fill${env_var.D}${env_var.E}${env_var.F}",
  env_var: Object.fromEntries(
    Object.entries({ A: "red", B: "red", C: "", D: "red", E: "red", F: "blue" }).map(([name, style]) => [
      name,
      { default: name, style, format: "[$env_value]($style)" },
    ]),
  ),
  powerline: {},
};

const IN_A_LOOK = { format: "$git_branch$fill$env_var", env_var: { TERM: {} }, look: {}, icons: "text" };

export const ROOT_CASE: Case = {
  given: {
    format: "[x](#123456)[y](mine)$git_status",
    palettes: { a: { mine: "red" }, b: { mine: "blue" } },
    palette: "a",
  },
  situations: inOneBox(
    () => boxWith("git init -q; touch loose"),
    { given: IN_BLOCKS },
    { given: IN_A_LOOK },
    { given: { ...IN_A_LOOK, icons: "nerd" } },
  ),
  values: {
    palette: "b",
    palettes: { a: { mine: "green" } },
    color_depth: "16",
    "look.styles": { git_branch: "red" },
    "look.icon_side": "right",
    "git.branch_only": true,
    "powerline.except": ["env_var.A"],
    "powerline.shared_style": "bg:238",
    "powerline.attached": ["env_var.B"],
  },
  unseen: ["right_format", "continuation_prompt", "add_newline"],
};
