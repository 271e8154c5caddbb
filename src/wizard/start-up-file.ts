// The answers that change the shell's start-up file, which the code of `prompt setup` does for us.

import type { Shell } from "../request/shells.ts";
import { Draft } from "../setup/draft.ts";
import { findInstantLine } from "../setup/instant.ts";
import { findInitCommands } from "../setup/loaded-prompts.ts";
import type { OldPrompt } from "../setup/old-prompt.ts";
import { setUp } from "../setup/setup.ts";
import { OLD_PROMPTS } from "../setup/switching.ts";
import { undoInstantPrompt } from "../setup/undo.ts";
import type { Environment } from "../system/environment.ts";
import type { Answers } from "./answers.ts";
import type { Situation } from "./situation.ts";

export interface StartUpFile {
  shell: Shell;
  path: string;
  draft: Draft;
  loadsPrompt: boolean;
  isInstant: boolean;
  /** The other prompt that it loads, if setup can turn that off. */
  oldPrompt?: OldPrompt;
  /** Whether that prompt has an instant prompt. */
  wasInstant: boolean;
}

export interface SetupStep {
  /** What the step does, worded to follow "FILE would". */
  effect: string;
  run: (manPage: () => string) => void;
}

/** Describes a shell's start-up file. Undefined if it cannot be read, which is for `prompt setup` to explain. */
export function findStartUpFile(shell: Shell, env: Environment): StartUpFile | undefined {
  try {
    const draft = Draft.of(shell, env);
    const oldPrompt = OLD_PROMPTS.find((old) => old.findLoader(draft) && old.canBeTurnedOff(draft));
    return {
      shell,
      path: draft.rc.path,
      draft,
      loadsPrompt: findInitCommands(draft).length > 0,
      isInstant: !!findInstantLine(draft.rc),
      oldPrompt,
      wasInstant: !!oldPrompt?.wasInstant?.(draft),
    };
  } catch {
    return undefined;
  }
}

/** The changes to the start-up file that the answers ask for, in the order in which they are to run. */
export function setupSteps(answers: Answers, { startUp, isLoaded, request }: Situation): SetupStep[] {
  if (!startUp) return [];
  const { shell, loadsPrompt, isInstant } = startUp;
  const { env } = request;
  const isAgreed = answers.setup === "yes";
  const from = isAgreed && startUp.oldPrompt ? [startUp.oldPrompt] : [];
  const loads = isAgreed && !loadsPrompt && (!isLoaded || from.length > 0);
  const startsInstant = answers.instant === "on" && !isInstant;
  const effects = [
    ...from.map(({ name }) => `no longer load ${name}`),
    ...(loads ? [startsInstant ? "load the prompt, with an instant prompt" : "load the prompt"] : []),
    ...(startsInstant && !loads ? ["get a line for the instant prompt"] : []),
  ];
  const steps = [
    effects.length > 0 && {
      effect: effects.join(", and would "),
      // The wizard has written the config.
      run: (manPage: () => string) => setUp(shell, env, { from, keepsConfig: true, isInstant: startsInstant }, manPage),
    },
    answers.instant === "off" &&
      isInstant && { effect: "lose the instant prompt's line", run: () => undoInstantPrompt(shell, env) },
  ];
  return steps.filter((each) => each !== false);
}
