// The second column of `git status`, and the untracked paths, brought up to date for the paths in doubt.
import type { Context } from "../../../context/context.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import type { Changes } from "../changes.ts";
import { isGarbled } from "../fields.ts";
import { findIgnored } from "../ignored.ts";
import { withExcerpt } from "../index/excerpt.ts";
import { forEachPaced } from "../pace.ts";
import { listsUntracked, type ScanOptions, scan } from "../scan.ts";
import { coarsen, isUnder } from "../tree-paths.ts";
import type { Basis } from "./basis.ts";
import { findModified } from "./contents.ts";
import type { Doubts } from "./doubts.ts";
import type { Hidden } from "./hidden.ts";
import { secondSpellingsAnywhere } from "./spelling.ts";
import { type Finding, Triage } from "./triage.ts";

/** Git tries each of them on every path that it meets. */
export const MOST_PATHSPECS = 200;

export interface Round {
  context: Context;
  basis: Basis;
  doubts: Doubts;
  /** Folders that are known to hold nothing that git lists. */
  unlisted: ReadonlySet<string>;
  /** Gathers the paths at and below which git has been asked to search for untracked files. */
  searched: Set<string>;
}

export class WorkTree {
  readonly unstaged: Map<string, string>;
  readonly untracked: Set<string>;

  constructor(
    { unstaged, untracked }: Changes,
    readonly options: ScanOptions,
    readonly hidden: Hidden,
  ) {
    this.unstaged = unstaged;
    this.untracked = untracked;
  }

  /** Throws when only a full scan will do, and is then spoilt. */
  async advance(round: Round): Promise<void> {
    const { context, basis } = round;
    const findings = await this.triage(round);
    const having = (wanted: Finding): string[] => [...findings].filter(([, is]) => is === wanted).map(([path]) => path);
    const involved = having("involved");
    const scopes = coarsen(
      involved.filter((path) => !this.isVoid(round, path)),
      MOST_PATHSPECS,
    );
    if (scopes.includes("")) throw new Error("too much is in doubt");
    const cleared = new Set([...involved, ...scopes]);
    if (cleared.size > 0) {
      for (const listed of [this.unstaged, this.untracked, this.hidden.files]) {
        await forEachPaced(context, listed.keys(), (path) => void (isUnder(path, cleared) && listed.delete(path)));
      }
      for (const path of findings.keys()) if (isUnder(path, cleared)) findings.delete(path);
      for (const path of cleared) if (!basis.unusual.submodules.has(path)) this.hidden.places.add(path);
    }
    for (const [path, finding] of findings) {
      if (finding === "modified" || finding === "deleted") this.unstaged.set(path, finding === "deleted" ? "D" : "M");
      else this.unstaged.delete(path);
      if (finding !== "new") for (const listed of [this.untracked, this.hidden.files]) listed.delete(path);
    }
    await Promise.all([
      this.listNewFiles(round, having("new")),
      this.scanScopes(round, scopes),
      this.compareContents(round, having("touched")),
    ]);
  }

  private async triage({ context, basis, doubts }: Round): Promise<Map<string, Finding>> {
    const findings = new Map<string, Finding>();
    const triage = new Triage(basis);
    const hasSecondSpelling = secondSpellingsAnywhere(basis);
    await forEachPaced(context, doubts.paths, ([path, isFolder]) => {
      const scope = triage.scopeOf(path);
      if (hasSecondSpelling(scope)) throw new Error(`${scope} has a second spelling`);
      if (scope !== path || isFolder) findings.set(scope, "involved");
      else if (!findings.has(path)) findings.set(path, triage.examine(path));
    });
    return findings;
  }

  /** Whether nothing at or below the path can be listed. */
  private isVoid({ basis: { index, top }, unlisted }: Round, path: string): boolean {
    if (index.holds(path) || index.holdsFolder(path)) return false;
    const found = calls.linkStat(`${top}/${path}`);
    return !found || (found.isDirectory() && unlisted.has(path));
  }

  private async compareContents({ context, basis }: Round, paths: readonly string[]): Promise<void> {
    for (const path of await findModified(context, basis, paths)) this.unstaged.set(path, "M");
  }

  private async listNewFiles({ context, basis }: Round, paths: readonly string[]): Promise<void> {
    if (!listsUntracked(basis.survey, this.options)) return;
    const unknown = paths.filter((path) => !this.untracked.has(path) && !this.hidden.files.has(path));
    const ignored = await findIgnored(context, basis.survey, unknown);
    for (const path of unknown) (ignored.has(path) ? this.hidden.files : this.untracked).add(path);
  }

  private async scanScopes({ context, basis, searched }: Round, paths: readonly string[]): Promise<void> {
    if (paths.length === 0) return;
    for (const path of paths) searched.add(path);
    const { unstaged, untracked } = await withExcerpt(context, basis, paths, (call) =>
      scan(context, basis.survey, this.options, { paths, isUnpaired: true, call }),
    );
    if ([...unstaged.keys(), ...untracked].some(isGarbled)) throw new Error("a changed path is not UTF-8");
    for (const [path, letter] of unstaged) this.unstaged.set(path, letter);
    for (const path of untracked) this.untracked.add(path);
  }
}
