// `$flags`: the state of a repository as git's own `__git_ps1` writes it.
import type { Environment } from "../../src/system/environment.ts";

/** Each flag, and the variable of `__git_ps1` that governs it. */
export const FLAG_VARIABLES = {
  "*": "GIT_PS1_SHOWDIRTYSTATE",
  "+": "GIT_PS1_SHOWDIRTYSTATE",
  "#": "GIT_PS1_SHOWDIRTYSTATE",
  $: "GIT_PS1_SHOWSTASHSTATE",
  "%": "GIT_PS1_SHOWUNTRACKEDFILES",
  "<": "GIT_PS1_SHOWUPSTREAM",
  ">": "GIT_PS1_SHOWUPSTREAM",
  "=": "GIT_PS1_SHOWUPSTREAM",
} as const;

export type Flag = keyof typeof FLAG_VARIABLES;
export const FLAGS = Object.keys(FLAG_VARIABLES) as Flag[];

export interface FlagOptions {
  hide_flags: readonly Flag[];
  use_ps1_variables: boolean;
}

export function isFlagShown(flag: Flag, options: FlagOptions, env: Environment): boolean {
  return !options.hide_flags.includes(flag) && !(options.use_ps1_variables && env[FLAG_VARIABLES[flag]] === "");
}

/** Whether the distance to the upstream is wanted in numbers, as `|u+1-2`. */
export function countsCommits(options: FlagOptions, env: Environment): boolean {
  return options.use_ps1_variables && !!env.GIT_PS1_SHOWUPSTREAM?.includes("verbose");
}
