import type { Context } from "../../context/context.ts";
import { readText } from "../../system/files/files.ts";
import { readProjectText } from "../../system/files/project-file.ts";
import { KIB } from "../../system/limits.ts";
import { hasRefByGit, shortName } from "./refs.ts";
import type { Repository } from "./repository.ts";
import { namesIn, readLine } from "./small-files.ts";

export interface Operation {
  kind: "rebase" | "merge" | "revert" | "cherry_pick" | "bisect" | "am" | "am_or_rebase";
  step?: number;
  steps?: number;
  /** The branch that is being rebased, or that the bisection started from. */
  branch?: string;
}

/** The folders in which git notes a series, and the files that hold its progress. */
export const PROGRESS_FILES = {
  "rebase-apply": { step: "next", steps: "last" },
  "rebase-merge": { step: "msgnum", steps: "end" },
} as const;

function sequenceIn(gitDir: string, notes: keyof typeof PROGRESS_FILES, kind: Operation["kind"]): Operation {
  const [folder, files] = [`${gitDir}/${notes}`, PROGRESS_FILES[notes]];
  const [step, steps] = [files.step, files.steps].map((name) => readLine(`${folder}/${name}`)?.match(/^\d{1,9}$/)?.[0]);
  const ref = readLine(`${folder}/head-name`);
  const progress = step && steps ? { step: Number(step), steps: Number(steps) } : {};
  return { kind, ...progress, branch: ref?.startsWith("refs/") ? shortName(ref) : undefined };
}

/**
 * Finds the operation under way. Of several, such as a merge within a rebase, it returns the outermost, but a bisection
 * last.
 */
export async function readOperation(context: Context, repository: Repository): Promise<Operation | undefined> {
  const { gitDir } = repository;
  const names = namesIn(gitDir);
  const has = (name: string): boolean => names.has(name);
  const hasRef = (name: string): boolean | Promise<boolean> =>
    repository.refsInFiles ? has(name) : hasRefByGit(context, repository, name);
  if (has("rebase-apply")) {
    const notes = namesIn(`${gitDir}/rebase-apply`);
    const kind = notes.has("applying") ? "am" : notes.has("rebasing") ? "rebase" : "am_or_rebase";
    return sequenceIn(gitDir, "rebase-apply", kind);
  }
  if (has("rebase-merge")) return sequenceIn(gitDir, "rebase-merge", "rebase");
  if (has("MERGE_HEAD")) return { kind: "merge" };
  if (await hasRef("CHERRY_PICK_HEAD")) return { kind: "cherry_pick" };
  if (await hasRef("REVERT_HEAD")) return { kind: "revert" };
  // Committing by hand in the middle of a series removes the ref, and leaves only the list.
  const next = has("sequencer") && readText(`${gitDir}/sequencer/todo`)?.match(/^\s*(p|pick|revert)\s/)?.[1];
  if (next) return { kind: next === "revert" ? "revert" : "cherry_pick" };
  if (!has("BISECT_LOG")) return undefined;
  const start = readProjectText(`${gitDir}/BISECT_START`, 64 * KIB)?.trimEnd();
  return { kind: "bisect", branch: start && !/^[0-9a-f]{40,}$/.test(start) ? shortName(start) : undefined };
}
