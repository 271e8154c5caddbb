import type { Config } from "../../config/config.ts";
import { SCRIPT_VERSIONS } from "../shell/script-versions.precomputed.ts";
import type { PromptReply } from "./protocol.ts";
import type { ShellState } from "./shell-state.ts";

let savedFor: string | undefined;

/**
 * Keeps a shell's script in step with this executable and the config: renews the saved copy that it was read from, and
 * tells the shell to load the script again when it came from another build.
 */
export function renewScript(
  state: ShellState,
  config: Config,
  commands: readonly string[],
): Pick<PromptReply, "reload"> | undefined {
  const script = state.field("script");
  if (!script) return undefined;
  const saved = state.field("saved");
  // The placeholder for a poor terminal would not suit the next shell.
  if (saved && state.canRepaint && savedFor !== config.source.identity) {
    savedFor = config.source.identity;
    try {
      const { saveZshInit } = require<typeof import("./zsh-init.ts")>("./zsh-init.ts");
      saveZshInit(saved, state.request(Date.now()).env, commands, state.field("launcher") || undefined);
    } catch {
      // A copy that cannot be renewed still works: the shell reloads what is out of date.
    }
  }
  return script === SCRIPT_VERSIONS[state.shell] ? undefined : { reload: "1" };
}
