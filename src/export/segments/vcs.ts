// The branches of Mercurial, Subversion and Fossil.
import type { fossilBranch as fossilSegment } from "../../../segments/vcs/fossil-branch.ts";
import type { hgBranch as hgSegment } from "../../../segments/vcs/hg-branch.ts";
import { UNKNOWN_NAME } from "../../../segments/vcs/shared.ts";
import type { svnBranch as svnSegment } from "../../../segments/vcs/svn-branch.ts";
import { graphemes } from "../../format/text.ts";
import type { VcsKind } from "../../vcs/discover.ts";
import { type Lines, OUT, ownVariable, type Test, type Word } from "../code.ts";
import { CHECKOUT_MARKERS } from "../conditions.ts";
import type { ExporterOf, Program } from "../program.ts";
import { choice, type ScriptValue, scriptData, scriptMarkup, when } from "../script-value.ts";

/** The length from which a name is not cut: longer than any real one, and within what fish's regexes can count. */
const UNCUT_FROM = 1000;

export function shortened(
  program: Program,
  name: Word,
  { truncation_length: length, truncation_symbol: symbol }: { truncation_length: number; truncation_symbol: string },
): ScriptValue {
  if (length <= 0 || length >= UNCUT_FROM) return scriptData(name);
  return when(
    program.filled(name),
    scriptData(OUT, program.call("truncate", name, length, graphemes(symbol)[0] ?? "")),
  );
}

/** Runs lines that set `_ep_KIND_branch` in a working copy, and gives the test for being in one. */
function inCheckout(program: Program, kind: VcsKind, lines: Lines): Test {
  const found = program.call("find_root", ...CHECKOUT_MARKERS[kind]);
  program.prepare(
    `${kind}_(branch|topic|revision|is_tag)`,
    program.branch([found, lines], [true, [program.set(`${kind}_branch`, "")]]),
  );
  return program.filled(ownVariable(`${kind}_branch`));
}

export const hgBranch: ExporterOf<typeof hgSegment> = (program, options) => {
  const read = (file: string): Test =>
    program.all(program.call("read", program.joined(ownVariable("root"), `/.hg/${file}`)), program.filled(OUT));
  const named = program.any(read("bookmarks.current"), read("branch"));
  const shown = inCheckout(program, "hg", [
    ...program.branch([named, [program.set("hg_branch", OUT)]], [true, [program.set("hg_branch", "default")]]),
    ...program.branch([read("topic"), [program.set("hg_topic", OUT)]], [true, [program.set("hg_topic", "")]]),
  ]);
  return {
    shown,
    variables: {
      branch: shortened(program, ownVariable("hg_branch"), options),
      topic: shortened(program, ownVariable("hg_topic"), options),
    },
  };
};

export const svnBranch: ExporterOf<typeof svnSegment> = (program, options) => ({
  shown: inCheckout(program, "svn", [program.call("svn_info")]),
  variables: {
    branch: shortened(program, ownVariable("svn_branch"), options),
    revision: scriptData(ownVariable("svn_revision")),
    symbol: choice(
      [program.filled(ownVariable("svn_is_tag")), scriptMarkup(options.tag_symbol)],
      [true, scriptMarkup(options.symbol)],
    ),
  },
});

export const fossilBranch: ExporterOf<typeof fossilSegment> = (program, options) => {
  // Some builds of Fossil run a script kept in the repository before each command.
  const asked = program.all(
    program.call("run", "", "fossil", "branch", "current", "--no-th-hook"),
    program.filled(OUT),
  );
  const lines = program.branch(
    [asked, [program.set("fossil_branch", OUT)]],
    [true, [program.set("fossil_branch", UNKNOWN_NAME)]],
  );
  return {
    shown: inCheckout(program, "fossil", lines),
    variables: { branch: shortened(program, ownVariable("fossil_branch"), options) },
  };
};
