import { loadConfig } from "../../config/load.ts";
import { Cache } from "../engine/cache.ts";
import { renderOnce } from "../engine/one-shot.ts";
import type { Render } from "../engine/render.ts";
import { terminalReports } from "../shell/terminal-reports.ts";
import type { Frame } from "./protocol.ts";
import { Scene } from "./scene.ts";
import { shellSettings } from "./settings.ts";
import type { ShellState } from "./shell-state.ts";

/** All that a shell draws for one prompt, from one process that does not stay. */
export async function singleFrame(state: ShellState): Promise<{ frame: Frame; render: Render }> {
  const request = state.request(Date.now());
  const config = loadConfig(request);
  if (state.emptyEnters > 0 && state.emptyEnters === config.root.clear_cache_after) new Cache(request.env).clear();
  const scene = new Scene(config, request, state.emptyEnters > 0);
  const naming = [scene.main.left, scene.main.right];
  const render = await renderOnce(request, config, { formats: scene.formats, naming, wait: false });
  const reports = terminalReports(config, request, state.field("hooks"));
  const { before, running, title } = reports;
  const frame = {
    id: state.field("id"),
    ...(state.field("modes") ? scene.drawModes(render, reports) : undefined),
    ...scene.draw(render, reports),
    ...shellSettings(config),
    magic: scene.drawMagic(render),
    before,
    running,
    title,
  };
  return { frame, render };
}
