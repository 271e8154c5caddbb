// What zsh draws until the resident has started, or when no process answers.
import type { Config } from "../../../config/config.ts";
import { historyInMemory } from "../../engine/history.ts";
import { drawPrompt, mainFormats } from "../../engine/prompts.ts";
import { Render } from "../../engine/render.ts";
import type { Request } from "../../engine/request.ts";
import { joinLines, type Span, splitLines } from "../../format/span.ts";
import { Scene } from "../../resident/scene.ts";
import { encode } from "../encode.ts";

const PLACELESS = new Set(["directory", "line_break", "fill", "character"]);

/** A render whose jobs are never opened, so that it runs no command. */
function quickRender(request: Request, config: Config, only?: ReadonlySet<string>): Render {
  const scene = new Scene(config, request, false);
  const settings = { history: historyInMemory(), budget: 0, onSettled: () => {}, resident: false };
  const render = new Render(request, config, { ...settings, naming: [scene.main.left, scene.main.right], only });
  scene.start(render);
  return render;
}

/** The prompt of this folder, from the segments that need no command. */
export async function firstFrame(request: Request, config: Config): Promise<{ left: string; right: string }> {
  const render = quickRender(request, config);
  await new Promise(setImmediate);
  const { left, right } = drawPrompt(render, mainFormats(config, request));
  return { left: encode(left, "zsh"), right: encode(right, "zsh") };
}

/** The outline of the prompt, true in any folder and at any width: zsh itself fills in the path. */
export function outline(request: Request, config: Config): string {
  const linesAt = (width: number): Span[][] => {
    const anywhere = { ...request, directory: "/", width };
    return splitLines(drawPrompt(quickRender(anywhere, config, PLACELESS), mainFormats(config, anywhere)).left);
  };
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
