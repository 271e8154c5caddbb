// What zsh knows before any process has answered it.

import type { Config } from "../../config/config.ts";
import { historyInMemory } from "../engine/history.ts";
import { loadConfig } from "../engine/load-config.ts";
import { Render } from "../engine/render.ts";
import { joinLines, type Span, splitLines } from "../format/span.ts";
import { drawPrompt, mainFormats } from "../layout/prompts.ts";
import { encode } from "../shell/encode.ts";
import type { Environment } from "../system/environment.ts";
import { makeRequest, type Request } from "../system/request.ts";
import type { ShellSettings } from "./protocol.ts";
import { shellSettings } from "./settings.ts";

export interface Startup extends ShellSettings {
  /** The prompt that stands in until the first reply. */
  placeholder: string;
}

const PLACELESS = new Set(["directory", "line_break", "fill", "character"]);

function draw(request: Request, config: Config): Span[][] {
  const formats = mainFormats(config, request);
  const settings = { history: historyInMemory(), budget: 0, onSettled: () => {}, resident: false, only: PLACELESS };
  const render = new Render(request, config, { ...settings, naming: [formats.left, formats.right] });
  render.start(formats.left);
  return splitLines(drawPrompt(render, formats).left);
}

/** A prompt that is true in any folder and at any width: zsh itself fills in the path. */
function placeholder(request: Request, config: Config): string {
  const linesAt = (width: number): Span[][] => draw({ ...request, width, widthGuessed: false }, config);
  const wider = linesAt(1001);
  const lines = linesAt(1000).map((line, row) => {
    const stretchy = line.findIndex((span, index) => span.text !== wider[row]?.[index]?.text);
    return stretchy < 0 ? line : line.slice(0, stretchy);
  });
  const spans = joinLines(lines).flatMap((span): Span[] => {
    if (span.segment !== "directory" || span.kind !== "data") return [span];
    return span.text === "/" ? [{ ...span, kind: "native", text: "%~" }] : [];
  });
  return encode(spans, "zsh");
}

export function readStartup(env: Environment): Startup {
  const request = makeRequest({ directory: "/", env, shell: "zsh", toggled: [] });
  const config = loadConfig(request);
  return { placeholder: placeholder(request, config), ...shellSettings(config) };
}
