import { isIgnored, STAGE, TREE, type WalkerEntry, WORKDIR, walk } from "isomorphic-git";
import { GitIndexManager } from "isomorphic-git/managers";
import { FileSystem } from "isomorphic-git/models";
import { isFile, linkStat } from "../../../system/files/files.ts";
import { type Changes, noChanges, UNSURE } from "../changes.ts";
import { isTrue, readGitConfig } from "../config-file.ts";
import { parentOf } from "../tree-paths.ts";
import type { FallbackTask, LibraryArguments } from "./task.ts";

const EMPTY_TREE = "4b825dc642cb6eb9a060e54bf8d69288fbee4904";
const GITLINK = 0o160000;

interface FileVersion {
  oid: string;
  mode: number;
}

async function isFolder(entry: WalkerEntry | null | undefined): Promise<boolean> {
  return (await entry?.type()) === "tree";
}

async function versionOf(entry: WalkerEntry | null | undefined): Promise<FileVersion | undefined> {
  return entry && !(await isFolder(entry)) ? { oid: await entry.oid(), mode: await entry.mode() } : undefined;
}

function letterFor(
  from: FileVersion | undefined,
  to: FileVersion | undefined,
  comparesModes: boolean,
): string | undefined {
  if (!from || !to) return from ? "D" : to && "A";
  if (from.mode >> 12 !== to.mode >> 12) return "T";
  return from.oid !== to.oid || (comparesModes && from.mode !== to.mode) ? "M" : undefined;
}

/** Counts the staged changes by letter. Only a file moved with its content unchanged counts as renamed. */
function countStaged(staged: readonly { letter: string; oid: string | undefined }[]): Record<string, number> {
  const counts: Record<string, number> = {};
  const deleted = Map.groupBy(
    staged.filter(({ letter }) => letter === "D"),
    ({ oid }) => oid,
  );
  for (const { letter, oid } of staged) {
    const isRename = letter === "A" && deleted.get(oid)?.pop() !== undefined;
    if (isRename) counts.D = (counts.D ?? 0) - 1;
    counts[isRename ? "R" : letter] = (counts[isRename ? "R" : letter] ?? 0) + 1;
  }
  return counts;
}

/** What `git status` would list, as far as that can be told without filters or submodules. */
export async function compareTrees(library: LibraryArguments, task: FallbackTask): Promise<Changes> {
  const changes = noChanges();
  const index = { fs: new FileSystem(library.fs), gitdir: library.gitdir, cache: {} };
  const conflicted = new Set<string>(await GitIndexManager.acquire(index, ({ unmergedPaths }) => unmergedPaths));
  const comparesModes = isTrue(readGitConfig(`${task.commonDir}/config`).get("core.filemode") ?? "true");
  const staged: { letter: string; oid: string | undefined }[] = [];
  const trackedFolders = new Set([""]);

  const hasAttributes = (path: string): boolean =>
    path !== "" && (isFile(`${library.dir}/${parentOf(path)}/.gitattributes`) || hasAttributes(parentOf(path)));

  const unstagedLetter = async (
    path: string,
    stage: WalkerEntry,
    file: WalkerEntry | null | undefined,
  ): Promise<string | undefined> => {
    const recorded = await versionOf(stage);
    if (recorded?.mode === GITLINK) return linkStat(`${library.dir}/${path}/.git`) ? UNSURE : undefined;
    if ((await file?.type()) === "special") return "M";
    const actual = await versionOf(file);
    const letter = letterFor(recorded, actual, comparesModes);
    if (letter !== "M" || recorded?.mode !== actual?.mode || !hasAttributes(path)) return letter;
    // An attribute may convert the content, but git takes a new size for a change whatever they say.
    return (await stage.stat()).size === (await file?.stat())?.size ? UNSURE : letter;
  };

  /** Records an untracked path, and returns whether it is a folder that has to be searched. */
  const noteUntracked = async (path: string, file: WalkerEntry): Promise<boolean> => {
    if (task.untracked === "no" || (await file.type()) === "special") return false;
    const holdsFiles = await isFolder(file);
    if (path.split("/").includes(".git") || (await isIgnored({ ...library, filepath: holdsFiles ? `${path}/` : path })))
      return false;
    if (holdsFiles && !linkStat(`${library.dir}/${path}/.git`)) return true;
    let listed = path;
    while (task.untracked !== "all" && !trackedFolders.has(parentOf(listed))) listed = parentOf(listed);
    changes.untracked.add(listed);
    return false;
  };

  const trees = [TREE({ ref: task.commit ?? EMPTY_TREE }), STAGE(), WORKDIR({ refresh: false })];
  await walk({
    ...library,
    trees,
    map: async (path, [head, stage, file]) => {
      if (path === "." || conflicted.has(path)) return true;
      const [committed, recorded] = [await versionOf(head), await versionOf(stage)];
      const letter = letterFor(committed, recorded, true);
      if (letter) staged.push({ letter, oid: (recorded ?? committed)?.oid });
      if (await isFolder(stage)) trackedFolders.add(path);
      const unstaged = stage && recorded && (await unstagedLetter(path, stage, file));
      if (unstaged) changes.unstaged.set(path, unstaged);
      const isUntracked = file && !recorded && !(stage && (await isFolder(file)));
      const looksInside = isUntracked && (await noteUntracked(path, file));
      return looksInside || (await isFolder(head)) || (await isFolder(stage)) || null;
    },
  });
  return { ...changes, staged: countStaged(staged), conflicted: conflicted.size };
}
