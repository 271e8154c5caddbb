// The answers that change the shell's start-up file, which the code of `prompt setup` does for us.

import type { Shell } from "../request/shells.ts";
import { findInstantLine } from "../setup/instant.ts";
import { findInitLine } from "../setup/loaded-prompts.ts";
import { changesThatStopP10k } from "../setup/p10k-switch.ts";
import { changeRcFile } from "../setup/rc-change.ts";
import { readRcFile } from "../setup/rc-file.ts";
import { setUp, undoSetup } from "../setup/setup.ts";
import type { Environment } from "../system/environment.ts";
import type { Answers } from "./answers.ts";
import type { Situation } from "./situation.ts";

export interface StartUpFile {
  shell: Shell;
  path: string;
  loadsPrompt: boolean;
  isInstant: boolean;
  /** Whether it loads Powerlevel10k by lines that can be commented out. */
  loadsP10k: boolean;
  hasInstantP10k: boolean;
}

export interface SetupStep {
  /** What the step does, worded to follow "FILE would". */
  effect: string;
  run: (manPage: () => string) => void;
}

/** Describes a shell's start-up file. Undefined if it cannot be read, which is for `prompt setup` to explain. */
export function findStartUpFile(shell: Shell, env: Environment): StartUpFile | undefined {
  try {
    const rc = readRcFile(shell, env);
    return {
      shell,
      path: rc.path,
      loadsPrompt: !!findInitLine(rc),
      isInstant: !!findInstantLine(rc),
      loadsP10k: changesThatStopP10k(rc, env).length > 0,
      hasInstantP10k: rc.lines.some(({ text }) => text.includes("p10k-instant-prompt")),
    };
  } catch {
    return undefined;
  }
}

function turnOffP10k(env: Environment): void {
  for (const [before, after] of changesThatStopP10k(readRcFile("zsh", env), env)) changeRcFile(before, after, false);
}

/** The changes to the start-up file that the answers ask for, in the order in which they are to run. */
export function setupSteps(answers: Answers, { startUp, isLoaded, request }: Situation): SetupStep[] {
  if (!startUp) return [];
  const { shell, loadsPrompt, loadsP10k, isInstant } = startUp;
  const { env } = request;
  const adding = (effect: string, withInstant: boolean): SetupStep => ({
    effect,
    run: (manPage) => setUp(readRcFile(shell, env), env, { isInstant: withInstant }, manPage),
  });
  const isAgreed = answers.setup === "yes";
  const loads = isAgreed && !loadsPrompt && !isLoaded;
  const startsInstant = answers.instant === "on" && !isInstant;
  const steps = [
    isAgreed && loadsP10k && { effect: "no longer load Powerlevel10k", run: () => turnOffP10k(env) },
    loads && !startsInstant && adding("load the prompt", false),
    startsInstant &&
      adding(loads ? "load the prompt, with an instant prompt" : "get a line for the instant prompt", true),
    answers.instant === "off" &&
      isInstant && {
        effect: "lose the instant prompt's line",
        run: () => undoSetup(readRcFile(shell, env), env, { isInstant: true }),
      },
  ];
  return steps.filter((each) => each !== false);
}
