// `man` looks only beside the folders of PATH, so it misses the page of an install that is not on it.

import type { Shell } from "../request/shells.ts";
import { type Environment, homeFolder } from "../system/environment.ts";
import { isFile, realPath } from "../system/files/files.ts";
import { isWithin, join, relative } from "../system/files/paths.ts";
import { findExecutable } from "../system/processes/executables.ts";
import type { Place } from "./place.ts";
import { START_UP } from "./start-up.ts";

/** Whether `man` searches the folder without MANPATH's help, since the line being replaced may have put it there. */
function searches(man: string, folder: string, env: Environment): boolean {
  const MANPATH = env.MANPATH?.split(":")
    .filter((entry) => realPath(entry) !== folder)
    .join(":");
  const run = Bun.spawnSync([man, "-w"], { env: { ...env, MANPATH }, cwd: "/", timeout: 5000 });
  return run.stdout
    .toString()
    .trim()
    .split(":")
    .some((entry) => realPath(entry) === folder);
}

/** The line that adds the page's folder to MANPATH, if one is needed. */
export function manualPathLine(shell: Shell, { manuals, install }: Place, env: Environment): string | undefined {
  const man = findExecutable("man", env);
  if (!man || !manuals || !(install || isFile(join(manuals, "man1/prompt.1")))) return undefined;
  if (searches(man, realPath(manuals) ?? manuals, env)) return undefined;
  const home = realPath(homeFolder(env) ?? "/") ?? "/";
  const isInHome = home !== "/" && isWithin(manuals, home);
  const fromHome = isInHome ? relative(home, manuals) : undefined;
  return START_UP[shell].manualPathLine({ absolute: manuals, fromHome });
}
