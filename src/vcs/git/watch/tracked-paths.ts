// Which files and folders git tracks, in the repository and its submodules.
import type { Context } from "../../../context/context.ts";
import type { Module } from "../audit.ts";
import type { Baseline } from "../cache/baseline.ts";
import { fold, secondSpellingsInIndex } from "../cache/spelling.ts";
import { readIndex } from "../index/read.ts";
import { indexPath } from "../index-file.ts";
import { forEachPaced } from "../pace.ts";
import { parentOf } from "../tree-paths.ts";

interface SubmoduleFolders {
  state: string | undefined;
  /** The tracked folders, through `fold`. That may match too many, but a needless watch does no harm. */
  folders: ReadonlySet<string>;
}

async function listFolders(context: Context, { prefix, repository }: Module): Promise<Set<string>> {
  const index = readIndex(indexPath(context, repository), repository);
  const folders = new Set([parentOf(prefix)]);
  await forEachPaced(context, index.starts.subarray(0, index.count).keys(), (position) => {
    for (let at = parentOf(prefix + index.pathAt(position)); !folders.has(at); at = parentOf(at)) folders.add(at);
  });
  index.release();
  return new Set([...folders].map(fold));
}

/** Tells the watcher which paths are tracked. When unsure, it says that a path is. */
export class TrackedPaths {
  private readonly hasSecondSpelling: (path: string) => boolean;

  private constructor(
    readonly baseline: Baseline,
    private readonly submodules: ReadonlyMap<string, SubmoduleFolders>,
  ) {
    this.hasSecondSpelling = secondSpellingsInIndex(baseline);
  }

  static async of(context: Context, baseline: Baseline, last: TrackedPaths | undefined): Promise<TrackedPaths> {
    if (last?.baseline === baseline) return last;
    const submodules = new Map<string, SubmoduleFolders>();
    for (const module of baseline.audit.modules.slice(1)) {
      const [state, known] = [baseline.submodules.get(module.prefix), last?.submodules.get(module.prefix)];
      const isSame = known && known.state === state;
      submodules.set(module.prefix, isSame ? known : { state, folders: await listFolders(context, module) });
    }
    return new TrackedPaths(baseline, submodules);
  }

  tracksFolder(folder: string): boolean {
    const { index, unusual } = this.baseline;
    if (index.hasFolder(folder) || unusual.submodules.has(folder) || this.hasSecondSpelling(folder)) return true;
    return this.submodulesAround(`${folder}/`).some(({ folders }) => folders.has(fold(folder)));
  }

  tracksFile(path: string): boolean {
    return this.baseline.index.has(path) || this.submodulesAround(path).length > 0 || this.hasSecondSpelling(path);
  }

  private submodulesAround(path: string): SubmoduleFolders[] {
    return [...this.submodules].filter(([prefix]) => path.startsWith(prefix)).map(([, submodule]) => submodule);
  }
}
