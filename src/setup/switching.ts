// Taking over from an old prompt: after a question on a terminal, or at once when a flag has agreed to it.
import { isatty } from "node:tty";
import { say } from "../console/say.ts";
import { messageOf } from "../system/errors.ts";
import type { Draft } from "./draft.ts";
import { typedCommand } from "./init-line.ts";
import type { Advice, Look, OldPrompt } from "./old-prompt.ts";
import { P10K } from "./p10k/switch.ts";
import type { Place } from "./place.ts";
import { STARSHIP } from "./starship/switch.ts";

/** Powerlevel10k comes first, since it is what draws when both are loaded. */
export const OLD_PROMPTS: readonly OldPrompt[] = [P10K, STARSHIP];

export interface SwitchChoices {
  isDry?: boolean;
  /** The prompts to take over from without asking. When there is such a list, no other is offered. */
  from?: readonly OldPrompt[];
  /** Whether to leave the config as it is, and not to bring the old look along. */
  keepsConfig?: boolean;
}

export interface Switch {
  draft: Draft;
  look?: Look;
  turnedOff: OldPrompt[];
  /** Those that a flag named, and of which the start-up files show nothing. */
  unseen: OldPrompt[];
}

/** The command that takes over from a prompt. */
export function switchCommand({ flag }: OldPrompt, draft: Draft, keepsConfig = false): string {
  return `${typedCommand(draft)} setup ${draft.shell} --${flag}${keepsConfig ? " --keep-config" : ""}`;
}

function asks(question: string): boolean {
  say(question);
  return confirm("Go ahead?");
}

/** What the user agrees to. The old prompt stays on when its look cannot be found. */
function offer(
  old: OldPrompt,
  draft: Draft,
  keepsConfig: boolean,
  canAsk: boolean,
): { look?: Look; turnsOff?: boolean } {
  let look: Look | undefined;
  try {
    look = keepsConfig ? undefined : old.findLook(draft);
  } catch (error) {
    say(`${old.name} stays on: ${messageOf(error)}`, "Note: ");
    return {};
  }
  if (look?.question && !(canAsk && asks(look.question))) look = undefined;
  const turnsOff =
    canAsk && old.canBeTurnedOff(draft) && asks(`${old.question} "prompt setup --undo" takes that back.`);
  return { look, turnsOff };
}

export function planSwitch(start: Draft, place: Place, { isDry, from, keepsConfig }: SwitchChoices): Switch {
  const canAsk = !isDry && isatty(0) && isatty(1);
  const plan: Switch = { draft: start, turnedOff: [], unseen: [] };
  for (const old of from ?? OLD_PROMPTS.filter((each) => each.findLoader(start))) {
    const hasLook = keepsConfig || plan.look !== undefined;
    const { look, turnsOff } = from
      ? { look: hasLook ? undefined : old.findLook(start), turnsOff: true }
      : offer(old, plan.draft, hasLook, canAsk);
    plan.look ??= look;
    if (!turnsOff) continue;
    const without = old.turnOff(plan.draft, place);
    if (without === plan.draft && !old.findLoader(start)) plan.unseen.push(old);
    plan.draft = without;
    plan.turnedOff.push(old);
  }
  return plan;
}

/** What is left to do about the old prompts. */
export function adviceAfter({ draft, turnedOff, unseen }: Switch, keepsConfig = false): Advice[] {
  return OLD_PROMPTS.flatMap((old) => {
    if (unseen.includes(old) && draft.changes.length > 0)
      return { text: `Nothing was seen to load ${old.name}, so nothing is turned off` };
    if (turnedOff.includes(old)) return old.leftovers(draft);
    if (!old.findLoader(draft)) return [];
    const keeps = keepsConfig || turnedOff.length > 0;
    const aim = keeps ? "turn it off" : "bring its look along and turn it off";
    return { text: `${old.name} is loaded too`, fix: `to ${aim}, run "${switchCommand(old, draft, keeps)}"` };
  });
}
