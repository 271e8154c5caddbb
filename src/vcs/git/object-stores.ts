// The folders in which git looks for objects. A clone made with `--shared` or `--reference` borrows another's.
import type { Context } from "../../context/context.ts";
import { fingerprint, isDirectory, isFile } from "../../system/files/files.ts";
import { physicalPath, type Repository } from "./repository.ts";
import { readLine } from "./small-files.ts";

/** More stores than this are not followed. */
const MOST_STORES = 32;

/** The repository's own store, and those that exist of the ones that it borrows from. */
export function objectStores({ env, physicalDirectory }: Context, repository: Repository): string[] {
  const top = repository.workTree ?? repository.gitDir;
  // Git clears these variables for a submodule.
  const [own, borrowed] = repository.submodule ? [] : [env.GIT_OBJECT_DIRECTORY, env.GIT_ALTERNATE_OBJECT_DIRECTORIES];
  const stores = new Set([(own && physicalPath(physicalDirectory ?? "/", own)) || `${repository.commonDir}/objects`]);
  const add = (base: string, path: string): void => {
    const store = path && stores.size < MOST_STORES ? physicalPath(base, path) : undefined;
    if (store && isDirectory(store)) stores.add(store);
  };
  for (const path of borrowed?.split(":") ?? []) add(top, path);
  for (const store of stores)
    for (const line of readLine(`${store}/info/alternates`)?.split("\n") ?? []) add(store, line);
  return [...stores];
}

/** A stamp that changes when a commit may have been removed from the stores, as by a `git gc` in the lender. */
export function stampCommit(stores: readonly string[], commit: string): string {
  const loose = `${commit.slice(0, 2)}/${commit.slice(2)}`;
  return stores.map((store) => `${fingerprint(`${store}/pack`)} ${isFile(`${store}/${loose}`)}`).join();
}
