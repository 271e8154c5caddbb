// For tests that call the status code in their own process, and compare what it finds with `git status`.
import { inBackground } from "../../../src/context/background.ts";
import type { Context } from "../../../src/context/context.ts";
import { loadConfig } from "../../../src/engine/load-config.ts";
import { makeRequest } from "../../../src/request/request.ts";
import { recordAcrossAwaits } from "../../../src/system/files/recording.ts";
import type { Status } from "../../../src/vcs/git/changes.ts";
import type { Sandbox } from "../../support/sandbox.ts";

// As in a tracker: a baseline must know of the files that it read after a command.
recordAcrossAwaits();

export const EVERYTHING = { untracked: true, submodules: true };

/** Gives the sandbox's config, and a way to run work in a context of its own, as one prompt would. */
export function contextsFor(box: Sandbox) {
  const request = makeRequest({ directory: box.directory, env: { ...box.env } });
  const config = loadConfig(request);
  let prompts = 0;
  const inContext = <T>(work: (context: Context, cancel: () => void) => Promise<T>) =>
    inBackground({ request, config, resident: true }, `${box.home} ${prompts++}`, 60_000, work);
  return { config, inContext };
}

/** A status as a sorted list of marks: "M." is staged, ".M" is not, "UU" is in conflict, and "??" is untracked. */
export function marksOf({ staged, unstaged, conflicted, untracked }: Status) {
  const counts = [
    ...Object.entries(staged).map(([letter, count]) => [`${letter}.`, count]),
    ...Object.entries(unstaged).map(([letter, count]) => [`.${letter}`, count]),
    ["UU", conflicted],
    ["??", untracked],
  ];
  return counts
    .flatMap(([mark, count]) => Array(count).fill(mark))
    .sort()
    .join(" ");
}

/** The marks that `marksOf` should give, from `git status`. */
export function marksByGit(box: Sandbox) {
  const marks = box
    .sh("git --no-optional-locks status --porcelain=v1")
    .split("\n")
    .filter(Boolean)
    .flatMap(([first, second]) => {
      if (/U|AA|DD/.test(first + second)) return "UU";
      return first === "?" ? "??" : [`${first}.`, `.${second}`].filter((mark) => !mark.includes(" "));
    });
  return marks.sort().join(" ");
}
