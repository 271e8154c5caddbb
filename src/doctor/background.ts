import { describeBackground } from "../notes/background.ts";
import { type Check, note, ok } from "./check.ts";

export const background: Check = (env, config) => {
  const state = describeBackground(config, env);
  if (!state) return [];
  return [
    state.isFollowed ? ok(state.text) : note(state.text, 'if that is wrong, set background to "light" or "dark"'),
  ];
};
