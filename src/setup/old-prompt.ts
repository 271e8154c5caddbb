// The prompts that setup can take over from.
import type { Draft } from "./draft.ts";
import type { Spot } from "./loaded-prompts.ts";
import type { Place } from "./place.ts";

/** The way to keep an old prompt's look. Finding it writes nothing. */
export interface Look {
  /** What to ask first, unless keeping it replaces nothing and is what the user expects. */
  question?: string;
  keep: (isDry: boolean) => void;
}

export interface Advice {
  text: string;
  fix?: string;
}

export interface OldPrompt {
  name: string;
  /** The flag of `prompt setup` that switches from it. */
  flag: string;
  /** What to ask before it is turned off. */
  question: string;
  /** Where it is loaded, if it is. */
  findLoader: (draft: Draft) => Spot | undefined;
  canBeTurnedOff: (draft: Draft) => boolean;
  /** Throws, with the reason and a way on, when the look cannot be worked out. */
  findLook: (draft: Draft) => Look;
  turnOff: (draft: Draft, place: Place) => Draft;
  /** Whether it had an instant prompt, for ours to replace. */
  wasInstant?: (draft: Draft) => boolean;
  /** What is left of it after `turnOff`. */
  leftovers: (draft: Draft) => Advice[];
}
