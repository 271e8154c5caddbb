import type { Context } from "../../../context/context.ts";
import { fingerprint, linkStat } from "../../../system/files/files.ts";
import { isTrusted } from "../../discover.ts";
import { pathVariables } from "../locate.ts";
import type { Repository } from "../repository.ts";
import { findGit } from "../run.ts";
import type { ScanOptions } from "../scan.ts";

const RELEVANT_VARIABLE = /^(GIT_|(HOME|XDG_CONFIG_HOME|SUDO_UID)$)/;

/** A string that tells a folder from another that later takes its path. */
export function folderIdentity(path: string | undefined): string {
  const found = path === undefined ? undefined : linkStat(path);
  return `${path} ${found?.dev} ${found?.ino}`;
}

/** The shell's variables, with git's path variables made absolute, so that they mean the same in any folder. */
export function portableVariables({ env, physicalDirectory }: Context): Context["env"] {
  return { ...env, ...pathVariables(env, physicalDirectory ?? "/") };
}

/** A key for all that affects a status, besides the repository's files and the git executable. */
export function statusKey(context: Context, repository: Repository, options: ScanOptions): string {
  const { gitDir, commonDir, workTree, anchor, refsInFiles, needsSafetyCheck } = repository;
  const env = portableVariables(context);
  const names = Object.keys(env).filter((name) => RELEVANT_VARIABLE.test(name));
  const variables = names.sort().flatMap((name) => (env[name] === undefined ? [] : `${name}=${env[name]}`));
  const { branch_only: _branchOnly, give_way_to_jj: _giveWay, ...settings } = context.config.root.git;
  return JSON.stringify([
    [folderIdentity(workTree), gitDir, commonDir, anchor, refsInFiles, needsSafetyCheck],
    [variables, isTrusted(context, anchor), settings, options],
  ]);
}

/** `statusKey` with the git executable added. Two prompts may share a status only if this is the same for both. */
export function statusIdentity(context: Context, repository: Repository, options: ScanOptions): string {
  const git = findGit(context);
  return JSON.stringify([git, git && fingerprint(git), statusKey(context, repository, options)]);
}
