import type { Config } from "../../config/config.ts";
import type { Advice } from "../notes/review.ts";
import type { Request } from "../request/request.ts";
import { valueAt } from "../system/documents/documents.ts";
import { currentBranch } from "../vcs/current-branch.ts";

/** For each of the user's `[[when]]` tables with keys for the segment at `path`: whether it applies, or why not. */
export function whenTablesFor(path: readonly string[], { source }: Config, request: Request): Advice[] {
  return source.layers.flatMap(({ document, prefix, values, unmet }) => {
    if (!unmet || document.preset || valueAt(values, ...path) === undefined) return [];
    const table = `the [[when]] on line ${document.lineOf(prefix)} of ${document.name} has keys for it`;
    const condition = unmet(request, () => currentBranch(request));
    if (condition === undefined) return { message: `${table}, and applies here` };
    if (condition === "")
      return { message: `${table}, and is off because of a mistake`, command: "prompt config check" };
    const branch = condition === "branch" && currentBranch(request);
    const found = branch === false ? "" : branch ? `, on the branch ${branch}` : ", where there is no branch";
    return { message: `${table}, but its \`${condition}\` does not hold here${found}` };
  });
}
