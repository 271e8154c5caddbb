import { gitBranch as branchSegment } from "../../../segments/git/branch.ts";
import type { gitCommit as commitSegment } from "../../../segments/git/commit.ts";
import { FLAG_VARIABLES, type Flag } from "../../../segments/git/flags.ts";
import { countedLetters } from "../../../segments/git/repository-state.ts";
import type { gitState as stateSegment } from "../../../segments/git/state.ts";
import { type CountName, gitStatus as statusSegment } from "../../../segments/git/status.ts";
import { ALL_STATUS } from "../../../segments/git/status-collect.ts";
import { carrierOfUnknown, namedIn } from "../../../segments/vcs/symbols.ts";
import { CHANGE_LETTERS } from "../../vcs/git/changes.ts";
import { PROGRESS_FILES } from "../../vcs/git/operation.ts";
import { type Case, type Lines, OUT, ownVariable, type Test, variable, type Word } from "../code.ts";
import { testInFolders } from "../conditions.ts";
import type { ExporterOf, Program } from "../program.ts";
import { choice, type ScriptValue, scriptData, scriptMarkup, scriptNested, when } from "../script-value.ts";
import { shortened } from "./vcs.ts";

/** The letters that `_ep_git_status` adds to the second column: U for a conflict, Q for an untracked file. */
const ADDED_LETTERS = {
  conflicted: ["", "U"],
  untracked: ["", "Q"],
  all_changes: [CHANGE_LETTERS, `${CHANGE_LETTERS}U`],
} as const;

const anyCase = (word: string): string => word.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);
/** A regex for sections of git's config that define a filter, include a file that might, or give Git LFS a command. */
const HAZARDS = `[[](${anyCase("filter")}|${anyCase("include")}|${anyCase("lfs")}([.]|[[:space:]]+"[^h]))`;

function testBranchOnly(program: Program): Test {
  const { branch_only } = program.config.root.git;
  return typeof branch_only === "boolean" ? branch_only : testInFolders(program, branch_only);
}

/** Offers the preparations that all the git segments share, and gives the test for being in a repository. */
function inRepository(program: Program): Test {
  program.definitions.set("_ep_git_hazards", program.set("git_hazards", HAZARDS));
  program.prepare("git_\\w+", [program.call("git_locate")]);
  const entersSubmodules = !program.config.options("git_status", statusSegment).ignore_submodules;
  const scan = program.branch(
    [
      testBranchOnly(program),
      ["git_known", "git_upstream", "git_remote", "git_oid", "git_head"].map((name) => program.set(name, "")),
    ],
    [true, [program.call("git_status"), ...(entersSubmodules ? [program.call("git_submodules")] : [])]],
  );
  program.prepare("git_(known|upstream|remote|full_oid|stashes|ahead|behind|\\w+_count)", [
    ...scan,
    program.set("git_full_oid", ownVariable("git_oid")),
  ]);
  program.prepare("git_branch", [program.call("git_read_head")]);
  return program.filled(ownVariable("git_dir"));
}

function count(program: Program, name: string, letters: readonly string[]): Word {
  return program.result(`git_${name}_count`, program.call("git_count", ...letters));
}

function testClean(program: Program): Test {
  return program.test(count(program, "change", [CHANGE_LETTERS, `${CHANGE_LETTERS}UQ`]), "=", 0);
}

function stylesByStatus(
  program: Program,
  options: { style: string } & Record<"clean_style" | "dirty_style", string | undefined>,
): Case<string>[] {
  const { style, clean_style = style, dirty_style = style } = options;
  const isKnown = (clean_style !== style || dirty_style !== style) && program.filled(ownVariable("git_known"));
  return [
    [program.all(isKnown, testClean(program)), clean_style],
    [isKnown, dirty_style],
    [true, style],
  ];
}

function shortHash(program: Program, oid: Word, length: number): ScriptValue {
  return when(program.filled(oid), scriptData(OUT, program.call("truncate", oid, Math.max(0, length), "")));
}

export const gitBranch: ExporterOf<typeof branchSegment> = (program, options) => {
  const found = inRepository(program);
  const [branch, upstream, remote] = [
    ownVariable("git_branch"),
    ownVariable("git_upstream"),
    ownVariable("git_remote"),
  ];
  const isAttached = program.filled(branch);
  const isIgnored = options.ignore_branches.map((name) => program.test(branch, "=", name === "HEAD" ? "" : name));
  const showsUpstream = options.always_show_remote || program.not(program.test(upstream, "=", branch));
  const hash = shortHash(program, ownVariable("git_oid"), options.hash_length);
  if (namedIn(options.detached).has("tag_or_hash")) program.leftOut.add("the tag in git_branch.detached");
  const detached =
    options.detached === "HEAD"
      ? shortened(program, "HEAD", options)
      : scriptNested(options.detached, { hash, tag_or_hash: hash });
  const cut = (name: Word): ScriptValue => when(program.filled(name), shortened(program, name, options));
  return {
    shown: program.all(found, !options.only_attached || isAttached, program.not(program.any(...isIgnored))),
    variables: {
      branch: choice([isAttached, shortened(program, branch, options)], [true, detached]),
      remote_name: when(showsUpstream, cut(remote)),
      remote_branch: when(showsUpstream, cut(upstream)),
      other_remote: when(program.not(program.test(remote, "=", options.default_remote)), cut(remote)),
    },
    styles: { style: stylesByStatus(program, options) },
  };
};

export const gitCommit: ExporterOf<typeof commitSegment> = (program, options) => {
  const { only_detached, commit_hash_length } = options;
  const found = inRepository(program);
  // A detached HEAD holds the hash; on a branch it takes the run of git.
  const isDetached = program.not(program.filled(ownVariable("git_branch")));
  const start = (oid: Word): ScriptValue => shortHash(program, oid, commit_hash_length);
  return {
    shown: program.all(found, !only_detached || isDetached),
    variables: {
      hash: choice(
        [only_detached || isDetached, start(ownVariable("git_oid"))],
        [true, start(ownVariable("git_full_oid"))],
      ),
    },
    styles: { style: stylesByStatus(program, options) },
  };
};

export const gitState: ExporterOf<typeof stateSegment> = (program, options) => {
  const found = inRepository(program);
  const file = (name: string): Word => program.joined(ownVariable("git_dir"), `/${name}`);
  const has = (name: string): Test => program.test("-e", file(name));
  const isQueued = (regex: string): Test =>
    program.all(program.call("read", file("sequencer/todo")), program.call("matches", OUT, regex));
  const kinds = [
    [has("rebase-apply/applying"), "am"],
    [has("rebase-apply/rebasing"), "rebase"],
    [has("rebase-apply"), "am_or_rebase"],
    [has("rebase-merge"), "rebase"],
    [has("MERGE_HEAD"), "merge"],
    [program.any(has("CHERRY_PICK_HEAD"), isQueued("^p(ick)? ")), "cherry_pick"],
    [program.any(has("REVERT_HEAD"), isQueued("^revert ")), "revert"],
    [has("BISECT_LOG"), "bisect"],
  ] as const;
  const note = (kind: string): Lines => [program.set("git_operation", kind)];
  program.prepare(
    "git_operation",
    program.branch([program.not(found), note("")], ...kinds.map(([test, kind]): Case<Lines> => [test, note(kind)]), [
      true,
      note(""),
    ]),
  );
  const progress = (part: "step" | "steps"): ScriptValue =>
    when(
      program.any(
        ...Object.entries(PROGRESS_FILES).map(([folder, names]) =>
          program.call("read", file(`${folder}/${names[part]}`)),
        ),
      ),
      scriptData(OUT),
    );
  const states = [...new Set(kinds.map(([, kind]) => kind))];
  return {
    shown: program.filled(ownVariable("git_operation")),
    variables: {
      state: choice(
        ...states.map(
          (kind): Case<ScriptValue> => [
            program.test(ownVariable("git_operation"), "=", kind),
            scriptMarkup(options[kind]),
          ],
        ),
      ),
      progress_current: progress("step"),
      progress_total: progress("steps"),
    },
  };
};

/** Puts `$unknown` where the segment itself would, in a format that has no place for it. */
export function withUnknownPlaced(format: string, variables: Record<string, ScriptValue>): Record<string, ScriptValue> {
  const carrier = carrierOfUnknown(format, Object.keys(variables));
  if (!carrier) return variables;
  return { ...variables, [carrier]: { kind: "sequence", values: [variables[carrier], variables.unknown] } };
}

export const gitStatus: ExporterOf<typeof statusSegment> = (program, options) => {
  const found = inRepository(program);
  const isKnown = program.filled(ownVariable("git_known"));
  const isAbove0 = (number: Word): Test => program.all(program.filled(number), program.test(number, "-gt", 0));
  const counted = (source: string, number: Word): ScriptValue =>
    when(program.test(number, "-gt", 0), scriptNested(source, { count: scriptData(number) }));
  const counts = Object.entries({ ...countedLetters(options, program.config), ...ADDED_LETTERS })
    .filter(([name]) => name !== "stashed")
    .map(([name, letters]) => [name, counted(options[name as CountName], count(program, name, letters))]);
  const [ahead, behind] = [ownVariable("git_ahead"), ownVariable("git_behind")];
  const distances = { ahead_count: scriptData(ahead), behind_count: scriptData(behind) };
  const [isTracked, hasUpstream] = [program.filled(ahead), program.filled(ownVariable("git_upstream"))];
  const isLevel = program.test(program.joined(ahead, behind), "=", "00");
  const isSwitchedOff = (name: string): Test =>
    program.all(program.isSet(name), program.not(program.filled(variable(name))));
  const isShown = (mark: Flag): Test =>
    !options.hide_flags.includes(mark) && program.not(options.use_ps1_variables && isSwitchedOff(FLAG_VARIABLES[mark]));
  const flag = (test: Test, mark: Flag, text: Word = mark): ScriptValue =>
    when(program.all(isShown(mark), test), scriptData(text));
  const countsCommits =
    options.use_ps1_variables &&
    program.all(program.isSet(FLAG_VARIABLES["="]), program.call("matches", variable(FLAG_VARIABLES["="]), "verbose"));
  const inOrder = (...values: ScriptValue[]): ScriptValue => ({ kind: "sequence", values });
  const unlessSame = (name: Word, usual: Word): ScriptValue =>
    when(program.all(program.filled(name), program.not(program.test(name, "=", usual))), scriptData(name));
  const hasAny = (name: string, letters: readonly string[]): Test => isAbove0(count(program, name, letters));
  const flags = [
    flag(hasAny("edit", ["", `${CHANGE_LETTERS}U`]), "*"),
    choice(
      [hasAny("index", [CHANGE_LETTERS, "U"]), flag(true, "+")],
      [program.not(program.filled(ownVariable("git_full_oid"))), flag(true, "#")],
    ),
    flag(isAbove0(ownVariable("git_stashes")), "$"),
    flag(hasAny("untracked", ADDED_LETTERS.untracked), "%"),
    choice(
      [
        countsCommits,
        scriptNested("(|u$commits)", {
          commits: inOrder(
            flag(isAbove0(ahead), ">", program.joined("+", ahead)),
            flag(isAbove0(behind), "<", program.joined("-", behind)),
            flag(isLevel, "="),
          ),
        }),
      ],
      [true, inOrder(flag(isAbove0(behind), "<"), flag(isAbove0(ahead), ">"), flag(isLevel, "="))],
    ),
  ];
  const unknown = scriptNested(options.unknown);
  const summary = choice(
    [program.not(isKnown), scriptNested(options.summary_unknown)],
    [program.not(testClean(program)), scriptNested(options.summary_dirty)],
    [program.not(isTracked), scriptNested(options.summary_no_upstream)],
    [isLevel, scriptNested(options.summary_clean)],
    [true, scriptNested(options.summary_diverged)],
  );
  return {
    shown: program.all(found, program.not(testBranchOnly(program))),
    variables: withUnknownPlaced(options.format, {
      ...Object.fromEntries(counts),
      ...distances,
      upstream_remote: unlessSame(
        ownVariable("git_remote"),
        String(program.config.options("git_branch", branchSegment).default_remote),
      ),
      upstream_branch: unlessSame(ownVariable("git_upstream"), ownVariable("git_branch")),
      all_status: scriptMarkup(ALL_STATUS),
      stashed: counted(options.stashed, ownVariable("git_stashes")),
      ahead_behind: choice(
        [program.all(isAbove0(ahead), isAbove0(behind)), scriptNested(options.diverged, distances)],
        [isAbove0(ahead), scriptNested(options.ahead, { count: scriptData(ahead) })],
        [isAbove0(behind), scriptNested(options.behind, { count: scriptData(behind) })],
        [isTracked, scriptNested(options.up_to_date)],
      ),
      upstream_gone: when(
        program.all(hasUpstream, program.not(isTracked), program.filled(ownVariable("git_full_oid"))),
        scriptNested(options.upstream_gone),
      ),
      local_only: when(
        program.all(isKnown, program.filled(ownVariable("git_branch")), program.not(hasUpstream)),
        scriptNested(options.local_only),
      ),
      clean: when(program.all(isKnown, testClean(program)), scriptNested(options.clean)),
      unknown: when(program.not(isKnown), unknown),
      summary,
      flags: choice([isKnown, { kind: "sequence", values: flags }], [true, unknown]),
    }),
    styles: { style: stylesByStatus(program, options) },
  };
};
