import { integer, style } from "../../config/options.ts";
import { styleReaderFor } from "../../config/terminal.ts";
import { evaluateText } from "../../src/format/evaluate.ts";
import { joinLines, type Span } from "../../src/format/span.ts";
import { fromSpans } from "../../src/format/value.ts";
import { auditRepository } from "../../src/vcs/git/audit.ts";
import { UNSURE } from "../../src/vcs/git/changes.ts";
import { listChanges } from "../../src/vcs/git/short-status.ts";
import { defineSegment } from "../define.ts";
import { TIMEOUT } from "../vcs/shared.ts";
import { enter } from "./enter.ts";
import { isBranchOnly, shownRepository } from "./shared.ts";
import { gitStatus } from "./status.ts";

export const gitChanges = defineSegment({
  name: "git_changes",
  role: "multiline",
  system: "git",
  about: "The changed files, a line each, as `git status --short` lists them",
  options: {
    staged_style: style("green", "The style of the first column"),
    unstaged_style: style("red", "The style of the second column, and of untracked files' marks"),
    max_lines: integer(10, "lines", "List this many files, and count the rest"),
    timeout: TIMEOUT,
  },
  variables: {},
  collect: async (context, options) => {
    const repository = shownRepository(context);
    if (!repository?.workTree || isBranchOnly(context)) return undefined;
    const unknown = evaluateText(context.config.options("git_status", gitStatus).unknown as string, {});
    context.provisional({ format: "$unknown", unknown });
    context.hideWhenOverdue();
    await enter(context, repository);
    const { value: audit } = await auditRepository(context, repository);
    const listed = await listChanges(context, audit, Math.max(0, options.max_lines));
    const [staged, unstaged] = [options.staged_style, options.unstaged_style].map((each) =>
      styleReaderFor(context.config, context.env)(each),
    );
    const lines = listed.lines.map((entry): Span[] => [
      { kind: "data", text: entry.charAt(0), style: entry[0] === "?" ? unstaged : staged },
      { kind: "data", text: entry[1] === UNSURE ? unknown : entry.charAt(1), style: unstaged },
      { kind: "data", text: entry.slice(2) },
    ]);
    if (lines.length < listed.total) lines.push([{ kind: "text", text: `and ${listed.total - lines.length} more` }]);
    return { format: "$lines", lines: fromSpans(joinLines(lines)) };
  },
});
