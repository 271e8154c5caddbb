import type { Config } from "../../config/config.ts";
import { renderOnce } from "../engine/one-shot.ts";
import { type Span, spansWidth, splitLines } from "../format/span.ts";
import type { Request } from "../system/request.ts";
import { drawPrompt, type Formats, mainFormats } from "./prompts.ts";

/** A whole prompt as a shell would draw it, with the right prompt at the edge. It waits for every segment. */
export async function previewPrompt(
  request: Request,
  config: Config,
  typed = "",
  formats: Formats = mainFormats(config, request),
): Promise<Span[]> {
  const render = await renderOnce(request, config, { formats: [formats.left, formats.right], wait: true });
  const { left: prompt, right } = drawPrompt(render, formats);
  const left: Span[] = typed ? [...prompt, { kind: "data", text: typed }] : prompt;
  const gap = request.width - request.rightIndent - spansWidth(splitLines(left).at(-1) ?? []) - spansWidth(right);
  return spansWidth(right) === 0 || gap < 1 ? left : [...left, { kind: "text", text: " ".repeat(gap) }, ...right];
}
