import type { Context } from "../../context/context.ts";
import { type Status, tally } from "./changes.ts";
import type { Repository } from "./repository.ts";
import { withoutGit } from "./run.ts";
import { type ScanOptions, scan } from "./scan.ts";
import { surveyRepository } from "./survey.ts";

async function findStatus(context: Context, repository: Repository, options: ScanOptions): Promise<Status> {
  const top = repository.workTree ?? repository.gitDir;
  if (context.resident && context.config.root.git.watch && process.platform === "linux") {
    const { trackerFor } = require<typeof import("./watch/current.ts")>("./watch/current.ts");
    return trackerFor(context, top).status(context, repository, options);
  }
  return context.shared(`git status ${top}`, async (own) => {
    await own.admit();
    return tally(await scan(own, (await surveyRepository(own, repository, options.submodules)).value, options));
  });
}

/** Worked out once for a request. */
export function readStatus(context: Context, repository: Repository, options: ScanOptions): Promise<Status> {
  return context.shared(`git status request ${repository.workTree}`, (own) =>
    findStatus(own, repository, options).catch(withoutGit(({ statusWithoutGit }) => statusWithoutGit(own, repository))),
  );
}
