import type { gitBranch as branchSegment } from "../../../segments/git/branch.ts";
import type { gitCommit as commitSegment } from "../../../segments/git/commit.ts";
import type { gitState as stateSegment } from "../../../segments/git/state.ts";
import type { CountName, gitStatus as statusSegment } from "../../../segments/git/status.ts";
import { ALL_STATUS } from "../../../segments/git/status-collect.ts";
import { carrierOfUnknown } from "../../../segments/vcs/symbols.ts";
import { type Case, type Lines, OUT, own, type Test, type Word } from "../code.ts";
import { isIn } from "../conditions.ts";
import { choice, data, markup, nested, type Piece, when } from "../piece.ts";
import type { ExporterOf, Program } from "../program.ts";
import { shortened } from "./vcs.ts";

/** The letters that each count takes from the two columns of `git status`; U is a conflict, Q an untracked file. */
const LETTERS: Readonly<Record<Exclude<CountName, "stashed">, readonly [staged: string, unstaged: string]>> = {
  conflicted: ["", "U"],
  deleted: ["D", "D"],
  renamed: ["RC", "RC"],
  modified: ["", "MA"],
  typechanged: ["", "T"],
  staged: ["MAT", ""],
  untracked: ["", "Q"],
  all_staged: ["MTADRC", ""],
  all_unstaged: ["", "MTADRC"],
  worktree_added: ["", "A"],
  worktree_deleted: ["", "D"],
  worktree_modified: ["", "M"],
  worktree_typechanged: ["", "T"],
  index_added: ["A", ""],
  index_deleted: ["D", ""],
  index_modified: ["M", ""],
  index_typechanged: ["T", ""],
};

const anyCase = (word: string): string => word.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);
/** Sections that define a filter, include a file that might, or give Git LFS a command. */
const HAZARDS = `[[](${anyCase("filter")}|${anyCase("include")}|${anyCase("lfs")}([.]|[[:space:]]+"[^h]))`;

function isBranchOnly(program: Program): Test {
  const { branch_only } = program.config.root.git;
  return typeof branch_only === "boolean" ? branch_only : isIn(program, branch_only);
}

/** Offers the steps that all the git segments share, and gives the test for being in a repository. */
function inRepository(program: Program): Test {
  program.definitions.set("_ep_git_hazards", program.set("git_hazards", HAZARDS));
  program.step("git_\\w+", [program.call("git_locate")]);
  const scan = program.branch(
    [
      isBranchOnly(program),
      ["git_known", "git_upstream", "git_remote", "git_oid", "git_head"].map((name) => program.set(name, "")),
    ],
    [true, [program.call("git_status")]],
  );
  program.step("git_(known|upstream|remote|full_oid|stashes|ahead|behind|\\w+_count)", [
    ...scan,
    program.set("git_full_oid", own("git_oid")),
  ]);
  program.step("git_branch", [program.call("git_read_head")]);
  return program.filled(own("git_dir"));
}

function count(program: Program, name: string, letters: readonly string[]): Word {
  return program.result(`git_${name}_count`, program.call("git_count", ...letters));
}

function isClean(program: Program): Test {
  return program.test(count(program, "change", ["MTADRC", "MTADRCUQ"]), "=", 0);
}

export const gitBranch: ExporterOf<typeof branchSegment> = (program, options) => {
  const found = inRepository(program);
  const [branch, upstream, remote] = [own("git_branch"), own("git_upstream"), own("git_remote")];
  const isAttached = program.filled(branch);
  const isIgnored = options.ignore_branches.map((name) => program.test(branch, "=", name === "HEAD" ? "" : name));
  const showsUpstream = options.always_show_remote || program.not(program.test(upstream, "=", branch));
  const { style, clean_style = style, dirty_style = style } = options;
  const isKnown = (clean_style !== style || dirty_style !== style) && program.filled(own("git_known"));
  const cut = (name: Word): Piece => when(program.filled(name), shortened(program, name, options));
  return {
    shown: program.all(found, !options.only_attached || isAttached, program.not(program.any(...isIgnored))),
    variables: {
      branch: choice([isAttached, shortened(program, branch, options)], [true, shortened(program, "HEAD", options)]),
      remote_name: when(showsUpstream, cut(remote)),
      remote_branch: when(showsUpstream, cut(upstream)),
      other_remote: when(program.not(program.test(remote, "=", options.default_remote)), cut(remote)),
    },
    styles: {
      style: [
        [program.all(isKnown, isClean(program)), clean_style],
        [isKnown, dirty_style],
        [true, style],
      ],
    },
  };
};

export const gitCommit: ExporterOf<typeof commitSegment> = (program, { only_detached, commit_hash_length }) => {
  const found = inRepository(program);
  // A detached HEAD holds the hash; on a branch it takes the run of git.
  const isDetached = program.not(program.filled(own("git_branch")));
  const start = (oid: Word): Piece =>
    when(program.filled(oid), data(OUT, program.call("truncate", oid, Math.max(0, commit_hash_length), "")));
  return {
    shown: program.all(found, !only_detached || isDetached),
    variables: {
      hash: choice([only_detached || isDetached, start(own("git_oid"))], [true, start(own("git_full_oid"))]),
    },
  };
};

export const gitState: ExporterOf<typeof stateSegment> = (program, options) => {
  const found = inRepository(program);
  const file = (name: string): Word => program.joined(own("git_dir"), `/${name}`);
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
  program.step(
    "git_operation",
    program.branch([program.not(found), note("")], ...kinds.map(([test, kind]): Case<Lines> => [test, note(kind)]), [
      true,
      note(""),
    ]),
  );
  const progress = (...names: string[]): Piece =>
    when(program.any(...names.map((name) => program.call("read", file(name)))), data(OUT));
  const states = [...new Set(kinds.map(([, kind]) => kind))];
  return {
    shown: program.filled(own("git_operation")),
    variables: {
      state: choice(
        ...states.map((kind): Case<Piece> => [program.test(own("git_operation"), "=", kind), markup(options[kind])]),
      ),
      progress_current: progress("rebase-apply/next", "rebase-merge/msgnum"),
      progress_total: progress("rebase-apply/last", "rebase-merge/end"),
    },
  };
};

/** Puts `$unknown` where the segment itself would, in a format that has no place for it. */
function withUnknownPlaced(format: string, variables: Record<string, Piece>): Record<string, Piece> {
  const carrier = carrierOfUnknown(format, Object.keys(variables));
  if (!carrier) return variables;
  return { ...variables, [carrier]: { kind: "sequence", pieces: [variables[carrier], variables.unknown] } };
}

export const gitStatus: ExporterOf<typeof statusSegment> = (program, options) => {
  const found = inRepository(program);
  const isKnown = program.filled(own("git_known"));
  const isAbove0 = (number: Word): Test => program.all(program.filled(number), program.test(number, "-gt", 0));
  const counted = (source: string, number: Word): Piece =>
    when(program.test(number, "-gt", 0), nested(source, { count: data(number) }));
  const counts = Object.entries(LETTERS).map(([name, letters]) => [
    name,
    counted(options[name as CountName], count(program, name, letters)),
  ]);
  const [ahead, behind] = [own("git_ahead"), own("git_behind")];
  const distances = { ahead_count: data(ahead), behind_count: data(behind) };
  const [isTracked, hasUpstream] = [program.filled(ahead), program.filled(own("git_upstream"))];
  const isLevel = program.test(program.joined(ahead, behind), "=", "00");
  const flag = (test: Test, mark: string): Piece => when(test, data(mark));
  const hasAny = (name: string, letters: readonly string[]): Test => isAbove0(count(program, name, letters));
  const flags = [
    flag(hasAny("edit", ["", "MTADRCU"]), "*"),
    choice(
      [hasAny("index", ["MTADRC", "U"]), data("+")],
      [program.not(program.filled(own("git_full_oid"))), data("#")],
    ),
    flag(isAbove0(own("git_stashes")), "$"),
    flag(hasAny("untracked", LETTERS.untracked), "%"),
    flag(isAbove0(behind), "<"),
    flag(isAbove0(ahead), ">"),
    flag(isLevel, "="),
  ];
  const unknown = nested(options.unknown);
  const summary = choice(
    [program.not(isKnown), nested(options.summary_unknown)],
    [program.not(isClean(program)), nested(options.summary_dirty)],
    [program.not(isTracked), nested(options.summary_no_upstream)],
    [isLevel, nested(options.summary_clean)],
    [true, nested(options.summary_diverged)],
  );
  return {
    shown: program.all(found, program.not(isBranchOnly(program))),
    variables: withUnknownPlaced(options.format, {
      ...Object.fromEntries(counts),
      ...distances,
      all_status: markup(ALL_STATUS),
      stashed: counted(options.stashed, own("git_stashes")),
      ahead_behind: choice(
        [program.all(isAbove0(ahead), isAbove0(behind)), nested(options.diverged, distances)],
        [isAbove0(ahead), nested(options.ahead, { count: data(ahead) })],
        [isAbove0(behind), nested(options.behind, { count: data(behind) })],
        [isTracked, nested(options.up_to_date)],
      ),
      upstream_gone: when(
        program.all(hasUpstream, program.not(isTracked), program.filled(own("git_full_oid"))),
        nested(options.upstream_gone),
      ),
      local_only: when(
        program.all(isKnown, program.filled(own("git_branch")), program.not(hasUpstream)),
        nested(options.local_only),
      ),
      clean: when(program.all(isKnown, isClean(program)), nested(options.clean)),
      unknown: when(program.not(isKnown), unknown),
      summary,
      flags: choice([isKnown, { kind: "sequence", pieces: flags }], [true, unknown]),
    }),
  };
};
