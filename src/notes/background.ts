// What `prompt explain` and `prompt doctor` say of `background = "terminal"`.
import type { Config } from "../../config/config.ts";
import { colorDepth, hasLightBackground, reportedBackground } from "../../config/terminal.ts";
import { traitsOf } from "../request/shells.ts";
import type { Environment } from "../system/environment.ts";
import { terminalHas } from "../system/terminal-features.ts";

export interface BackgroundState {
  isFollowed: boolean;
  text: string;
}

function whyNotAsked(config: Config, env: Environment): string | undefined {
  const traits = traitsOf(env.PROMPT_SHELL);
  if (traits?.asksBackground === false) return `${traits.title} cannot keep the answer apart from your keys`;
  if (!terminalHas(env, "background")) return `this one (TERM=${env.TERM}) may print the question`;
  return ["none", "dumb"].includes(colorDepth(config, env)) ? "the prompt has no colours" : undefined;
}

export function describeBackground(config: Config, env: Environment): BackgroundState | undefined {
  if (config.root.background !== "terminal") return undefined;
  const shade = hasLightBackground(config, env) ? "light" : "dark";
  const isReported = reportedBackground(env) !== undefined;
  const outcome = `The background is taken for ${shade}, ${isReported ? "by PROMPT_BACKGROUND" : 'as under "auto"'}`;
  const reason = whyNotAsked(config, env);
  if (reason) return { isFollowed: false, text: `The terminal is not asked, since ${reason}. ${outcome}` };
  if (isReported) return { isFollowed: true, text: `The terminal says that its background is ${shade}` };
  const exceptions =
    "some versions of tmux do not pass it on, and bash before 5, ble.sh and fish 4.0 to 4.2 do not ask";
  return { isFollowed: false, text: `The terminal has not told its background (${exceptions}). ${outcome}` };
}
