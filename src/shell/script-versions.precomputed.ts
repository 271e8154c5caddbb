import type { Shell } from "../request/shells.ts";
import { ASKING_SCRIPT, BASH_SCRIPT, FISH_SCRIPT, RELAY_SCRIPT } from "./piped-scripts.precomputed.ts";
import { SCRIPT_END, SCRIPT_START } from "./zsh/script.precomputed.ts";

const versionOf = (script: string): string => Bun.hash(script).toString(36);

/** What tells each of this build's scripts from another build's. A shell that does not load it again has none. */
export const SCRIPT_VERSIONS: Readonly<Record<Shell, string>> = {
  zsh: versionOf(SCRIPT_START + SCRIPT_END),
  bash: versionOf(BASH_SCRIPT),
  fish: versionOf(FISH_SCRIPT + RELAY_SCRIPT + ASKING_SCRIPT),
  nu: "",
  elvish: "",
  xonsh: "",
  tcsh: "",
};
