import type { Request } from "../../src/request/request.ts";
import { isShell } from "../../src/request/shells.ts";
import type { Environment } from "../../src/system/environment.ts";

/** Starship's init exports the shell's name, and configs show it or branch on it. */
export function starshipShell({ shell }: Request): Environment {
  return isShell(shell) ? { STARSHIP_SHELL: shell } : {};
}
