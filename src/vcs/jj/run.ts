import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import type { Context } from "../../context/context.ts";
import { isDirectory, linkStat, readFolder } from "../../system/files/files.ts";
import { isOthersUnderRoot } from "../../system/files/own-files.ts";
import { join, resolve } from "../../system/files/paths.ts";
import { readProjectText } from "../../system/files/project-file.ts";
import { KIB } from "../../system/limits.ts";
import { type Checkout, isTrusted } from "../discover.ts";
import { readOnlyLauncher } from "../read-only-view.ts";
import { withScratchFolder } from "../scratch.ts";
import { runTool } from "../tool.ts";

const STORES = ["store", "op_store", "op_heads/type", "index", "submodule_store"];
const PLAIN = ["--no-pager", "--color=never", "--no-graph", "--config=ui.log-word-wrap=false"];

/**
 * Finds the repository's folder. In a second workspace, `.jj/repo` is a file that holds the path of the first one's.
 */
function repositoryFolder({ marker }: Checkout): string {
  const path = join(marker, "repo");
  const folder = isDirectory(path) ? path : resolve(marker, readProjectText(path, 4 * KIB) ?? "repo");
  if (!isDirectory(join(folder, "store"))) throw new Error(`${folder} is not a Jujutsu repository`);
  return folder;
}

/** The latest operation on the repository: several, when they were concurrent. */
function latestOperations(checkout: Checkout): string[] {
  const heads = readFolder(join(repositoryFolder(checkout), "op_heads/heads")) ?? [];
  return heads.map((head) => head.name).filter((name) => name !== "lock");
}

/** Builds a stand-in workspace with all but the repository's config, since jj has no switch to skip that. */
function makeStandIn(checkout: Checkout, folder: string): void {
  const repository = repositoryFolder(checkout);
  // jj takes a lock among the operations when there are several, so these are copies.
  const heads = join(folder, ".jj/repo/op_heads/heads");
  mkdirSync(heads, { recursive: true });
  for (const name of latestOperations(checkout)) writeFileSync(join(heads, name), "");
  symlinkSync(join(checkout.marker, "working_copy"), join(folder, ".jj/working_copy"));
  for (const name of STORES) symlinkSync(join(repository, name), join(folder, ".jj/repo", name));
}

/**
 * Names the place by jj's latest operation, so that an answer from another operation never stands in for a late one.
 */
export function locateOperation(context: Context, checkout: Checkout): void {
  context.locate(`${checkout.root}\0${latestOperations(checkout)}`);
}

/** `jj log` as of jj's last snapshot. It writes nothing, and reads none of the repository's config. */
export function logAsRecorded(context: Context, checkout: Checkout, query: readonly string[]): Promise<string> {
  return withScratchFolder(context, async (folder) => {
    makeStandIn(checkout, folder);
    // jj rebuilds an index that it cannot read, as after an upgrade, and the user could not replace root's.
    const repository = repositoryFolder(checkout);
    const launcher = isOthersUnderRoot(repository) ? await readOnlyLauncher(context, [repository]) : undefined;
    // At a named operation, jj does not merge concurrent ones, which would be a write.
    const unchanging = ["--ignore-working-copy", "--at-operation=@"];
    return runTool(context, ["jj", "log", `--repository=${folder}`, ...unchanging, ...PLAIN, ...query], { launcher });
  });
}

/**
 * Whether the repository brings a config of its own. jj now keeps these among the user's files, but still reads such a
 * one.
 */
function bringsConfig(checkout: Checkout): boolean {
  const files = [join(repositoryFolder(checkout), "config.toml"), join(checkout.marker, "workspace-config.toml")];
  return files.some((file) => linkStat(file));
}

/**
 * `jj log` with the files as they are now. Only a snapshot can tell that, and jj keeps this one out of its operation log.
 * Nothing when the repository's config could run a command, when the snapshot would leave root's files in another user's
 * repository, or when jj is too old to take such a snapshot.
 */
export async function logAsEdited(
  context: Context,
  checkout: Checkout,
  query: readonly string[],
): Promise<string | undefined> {
  if (bringsConfig(checkout) && !isTrusted(context, checkout.root)) return undefined;
  if (isOthersUnderRoot(repositoryFolder(checkout))) return undefined;
  // A signature could ask for a passphrase, for a commit that is thrown away.
  const aside = ["--no-integrate-operation", "--quiet", "--config=signing.behavior=drop"];
  const command = ["jj", "log", `--repository=${checkout.root}`, ...aside, ...PLAIN, ...query];
  return runTool(context, command).catch((error) => {
    if (String(error).includes("--no-integrate-operation")) return undefined;
    throw error;
  });
}
