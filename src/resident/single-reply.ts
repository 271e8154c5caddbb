import { Cache } from "../context/cache.ts";
import { runEffects } from "../engine/effects.ts";
import { loadConfig } from "../engine/load-config.ts";
import { renderOnce } from "../engine/one-shot.ts";
import type { Render } from "../engine/render.ts";
import { CurrentPrompt } from "./current-prompt.ts";
import { PromptSet } from "./prompt-set.ts";
import type { PromptReply } from "./protocol.ts";
import type { ShellState } from "./shell-state.ts";

/** The only reply for one prompt of a shell that has no resident. */
export async function singleReply(state: ShellState): Promise<{ reply: PromptReply; render: Render }> {
  const request = state.request(Date.now());
  const config = loadConfig(request);
  if (state.clearsCache(config)) new Cache(request.env).clear();
  const promptSet = new PromptSet(config, request, state.emptyEnters > 0);
  const naming = [promptSet.main.left, promptSet.main.right];
  const render = await renderOnce(request, config, { formats: promptSet.formats, naming, wait: false });
  if (!state.isRedraw) void runEffects(render);
  const current = new CurrentPrompt(render, promptSet, state);
  // The process was started for this prompt, so all its time counts.
  return { reply: { ...current.reply(), ...current.preamble(0) }, render };
}
