// What to do about a slow segment: only what would help here, and has not been done.
import type { Config, SegmentOptions } from "../../config/config.ts";
import { segmentIn } from "../../segments/index.ts";
import type { SegmentReport } from "../engine/report.ts";
import { usesVariable } from "../format/parse.ts";
import { isFile, stat } from "../system/files/files.ts";
import { ancestors, join } from "../system/files/paths.ts";

/** A segment is slow from this share of the budget. */
const SLOW_SHARE = 0.5;

function hasSubmodules(directory: string): boolean {
  const top = ancestors(directory).find((folder) => stat(join(folder, ".git")));
  return top !== undefined && isFile(join(top, ".gitmodules"));
}

const isEmpty = (list: unknown): boolean => Array.isArray(list) && list.length === 0;
const either = (steps: (string | false)[]): string => steps.filter(Boolean).join("; or ");
const waitsForStatus = (options: SegmentOptions): boolean => (options.clean_style ?? options.dirty_style) !== undefined;

/** The advice for segments where it depends on the options or the folder. `usual` is the segment's own `whenSlow`. */
const ADVICE: Readonly<Record<string, (options: SegmentOptions, usual: string, directory: string) => string>> = {
  git_status: (options, _, directory) =>
    either([
      !options.ignore_submodules && hasSubmodules(directory) && "set `ignore_submodules = true`",
      options.untracked !== "" && 'set `untracked = ""`, so that git need not look for new files',
      "list this repository in `git.branch_only`",
    ]),
  git_branch: (options, usual) => (waitsForStatus(options) ? usual : ""),
  hg_branch: (options, usual) => (waitsForStatus(options) ? usual : ""),
  custom: (options) =>
    either([
      options.when !== false && "show it by `detect_files` in place of `when`",
      options.cache_time === undefined &&
        isEmpty(options.cache_files) &&
        "keep its result with `cache_time` or `cache_files`",
    ]),
};

export function hintFor(report: SegmentReport, config: Config, directory: string): string | undefined {
  const { name, state, ms, waited } = report;
  const segment = segmentIn(config, name);
  // Time that is not spent waiting goes on loading code, or to other programs on a busy machine.
  const isSlow = state === "late" || state === "timeout" || (waited && ms > config.root.latency_budget * SLOW_SHARE);
  if (!segment || !isSlow) return undefined;
  const options = config.options(name, segment);
  const isVersionless = segment.whenSlow?.includes("$version") && !usesVariable(String(options.format), "version");
  const usual = (!isVersionless && segment.whenSlow) || "";
  const advice =
    (ADVICE[segment.name]?.(options, usual, directory) ?? usual) ||
    `Limit it with \`only_in\` or \`not_in\`, or set \`disabled = true\`, in [${name}]`;
  return state === "timeout" ? `${advice}; or raise its \`timeout\`` : advice;
}
