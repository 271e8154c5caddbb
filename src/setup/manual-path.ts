// `man` looks only beside the folders of PATH, so it misses the page of an install that is not on it.

import type { Shell } from "../request/shells.ts";
import { quoteForNu, shellWord } from "../shell/quote.ts";
import { type Environment, homeFolder } from "../system/environment.ts";
import { isFile, realPath } from "../system/files/files.ts";
import { isWithin, join, relative } from "../system/files/paths.ts";
import { findExecutable } from "../system/processes/executables.ts";
import type { Place } from "./place.ts";

/** Asked without our folder in MANPATH, where the line that is being replaced may have put it. */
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

/** The line that adds the page's folder to MANPATH, if one is needed. An empty entry stands for the usual folders. */
export function manualPathLine(shell: Shell, { manuals, install }: Place, env: Environment): string | undefined {
  const man = findExecutable("man", env);
  if (!man || !manuals || !(install || isFile(join(manuals, "man1/prompt.1")))) return undefined;
  if (searches(man, realPath(manuals) ?? manuals, env)) return undefined;
  const home = realPath(homeFolder(env) ?? "/") ?? "/";
  const isInHome = home !== "/" && isWithin(manuals, home);
  if (shell === "nu") return `$env.MANPATH = ($env.MANPATH? | default "") + ":" + ${quoteForNu(manuals)}`;
  const folder = isInHome ? `"$HOME"/${shellWord(relative(home, manuals), shell)}` : shellWord(manuals, shell);
  return shell === "fish" ? `set -gx MANPATH "$MANPATH":${folder}` : `export MANPATH="\${MANPATH-}":${folder}`;
}
