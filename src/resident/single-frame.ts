import { Cache } from "../context/cache.ts";
import { loadConfig } from "../engine/load-config.ts";
import { renderOnce } from "../engine/one-shot.ts";
import type { Render } from "../engine/render.ts";
import type { Frame } from "./protocol.ts";
import { Scene } from "./scene.ts";
import type { ShellState } from "./shell-state.ts";
import { Showing } from "./showing.ts";

/** All that a shell draws for one prompt, from one process that does not stay. */
export async function singleFrame(state: ShellState): Promise<{ frame: Frame; render: Render }> {
  const request = state.request(Date.now());
  const config = loadConfig(request);
  if (state.clearsCache(config)) new Cache(request.env).clear();
  const scene = new Scene(config, request, state.emptyEnters > 0);
  const naming = [scene.main.left, scene.main.right];
  const render = await renderOnce(request, config, { formats: scene.formats, naming, wait: false });
  const showing = new Showing(render, scene, state);
  return { frame: { ...showing.frame(), ...showing.once() }, render };
}
