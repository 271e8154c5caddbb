// The two answers that change the shell's start-up file, which `prompt setup` does for us.
import type { Environment } from "../../system/environment.ts";
import type { Shell } from "../../system/shells.ts";
import { findInstantLine } from "../setup/instant.ts";
import { findInitLine } from "../setup/loaded-prompts.ts";
import { readRcFile } from "../setup/rc-file.ts";
import { setup } from "../setup.ts";
import type { Answers } from "./answers.ts";

export interface StartUpFile {
  shell: Shell;
  path: string;
  loadsPrompt: boolean;
  isInstant: boolean;
}

export interface SetupStep {
  /** As it ends the words "FILE would". */
  effect: string;
  run: () => unknown;
}

/** Nothing for a file that cannot be read, which is for `prompt setup` to explain. */
export function findStartUpFile(shell: Shell, env: Environment): StartUpFile | undefined {
  try {
    const rc = readRcFile(shell, env);
    return { shell, path: rc.path, loadsPrompt: !!findInitLine(rc), isInstant: !!findInstantLine(rc) };
  } catch {
    return undefined;
  }
}

export function setupStep(answers: Answers, { shell, isInstant }: StartUpFile): SetupStep | undefined {
  const step = (effect: string, ...flags: string[]): SetupStep => ({
    effect,
    run: () => setup.run({ flags: Object.fromEntries(flags.map((flag) => [flag, ""])), operands: [shell] }),
  });
  const startsInstant = answers.instant === "on" && !isInstant;
  if (answers.setup === "yes")
    return startsInstant ? step("load the prompt and its instant prompt", "instant") : step("load the prompt");
  if (startsInstant) return step("get a line for the instant prompt", "instant");
  return answers.instant === "off" && isInstant ? step("lose the instant prompt's line", "instant", "undo") : undefined;
}
