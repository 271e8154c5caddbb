// Which files and folders git tracks, in the repository and its submodules.
import type { Context } from "../../../context/context.ts";
import { readIndex } from "../index/read.ts";
import { indexPath } from "../index-file.ts";
import type { Basis } from "../ledger/basis.ts";
import { fold, secondSpellingsInIndex } from "../ledger/spelling.ts";
import { forEachPaced } from "../pace.ts";
import type { Module } from "../survey.ts";
import { parentOf } from "../tree-paths.ts";

interface SubmoduleFolders {
  state: string | undefined;
  /** Folded, since a folder watched without need does no harm. */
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

/** It errs towards "tracked". */
export class Layout {
  private readonly hasSecondSpelling: (path: string) => boolean;

  private constructor(
    readonly basis: Basis,
    private readonly submodules: ReadonlyMap<string, SubmoduleFolders>,
  ) {
    this.hasSecondSpelling = secondSpellingsInIndex(basis);
  }

  static async of(context: Context, basis: Basis, last: Layout | undefined): Promise<Layout> {
    if (last?.basis === basis) return last;
    const submodules = new Map<string, SubmoduleFolders>();
    for (const module of basis.survey.modules.slice(1)) {
      const [state, known] = [basis.submodules.get(module.prefix), last?.submodules.get(module.prefix)];
      const isSame = known && known.state === state;
      submodules.set(module.prefix, isSame ? known : { state, folders: await listFolders(context, module) });
    }
    return new Layout(basis, submodules);
  }

  tracksFolder(folder: string): boolean {
    const { index, unusual } = this.basis;
    if (index.holdsFolder(folder) || unusual.submodules.has(folder) || this.hasSecondSpelling(folder)) return true;
    return this.submodulesAround(`${folder}/`).some(({ folders }) => folders.has(fold(folder)));
  }

  tracksFile(path: string): boolean {
    return !!this.basis.index.find(path) || this.submodulesAround(path).length > 0 || this.hasSecondSpelling(path);
  }

  private submodulesAround(path: string): SubmoduleFolders[] {
    return [...this.submodules].filter(([prefix]) => path.startsWith(prefix)).map(([, submodule]) => submodule);
  }
}
