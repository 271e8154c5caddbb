// Which folders matter to git.
import type { Context } from "../../../context/context.ts";
import { fieldsOf } from "../fields.ts";
import { forEachPaced } from "../pace.ts";
import { runGit } from "../run.ts";
import type { Module, Survey } from "../survey.ts";
import { parentOf } from "./paths.ts";

/** The folders with a tracked file somewhere below them, in any module. */
export async function listTrackedFolders(context: Context, { modules }: Survey): Promise<Set<string>> {
  const folders = new Set([""]);
  const add = (folder: string): void => {
    for (let at = folder; !folders.has(at); at = parentOf(at)) folders.add(at);
  };
  for (const { prefix, repository } of modules) {
    add(parentOf(prefix));
    const { bytes } = await runGit(context, repository, ["ls-files", "-z"]);
    await forEachPaced(context, fieldsOf(bytes), (path) => add(parentOf(prefix + path)));
  }
  return folders;
}

/** Those of the folders that the ignore rules match. */
export async function findIgnored(
  context: Context,
  { modules }: Survey,
  folders: readonly string[],
): Promise<Set<string>> {
  const ignored = new Set<string>();
  // A submodule is listed after the module that holds it.
  const owner = (folder: string): Module => modules.findLast(({ prefix }) => folder.startsWith(prefix)) ?? modules[0];
  for (const [{ prefix, repository }, own] of Map.groupBy(folders, owner)) {
    // "./" keeps a leading colon from being read as pathspec magic.
    const input = own.map((folder) => `./${folder.slice(prefix.length)}\0`).join("");
    const args = ["check-ignore", "--no-index", "-z", "--stdin"];
    const { bytes } = await runGit(context, repository, args, { input, accept: [1] });
    for (const path of fieldsOf(bytes)) ignored.add(prefix + path.slice("./".length));
  }
  return ignored;
}
