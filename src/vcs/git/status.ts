import type { Context } from "../../engine/context.ts";
import { type Status, tally } from "./changes.ts";
import type { Repository } from "./repository.ts";
import { type ScanOptions, scan } from "./scan.ts";
import { surveyRepository } from "./survey.ts";

async function findStatus(context: Context, repository: Repository, options: ScanOptions): Promise<Status> {
  return context.shared(`git status ${repository.workTree}`, async (own) =>
    tally(await scan(own, (await surveyRepository(own, repository)).value, options)),
  );
}

/** Worked out once for a request. */
export function readStatus(context: Context, repository: Repository, options: ScanOptions): Promise<Status> {
  return findStatus(context, repository, options);
}
