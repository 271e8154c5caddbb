import type { Config } from "../../config/config.ts";
import { renderOnce } from "../engine/one-shot.ts";
import type { Render } from "../engine/render.ts";
import { type Span, spansWidth, splitLines } from "../format/span.ts";
import type { Request } from "../request/request.ts";
import { drawPrompt, type Formats, mainFormats } from "./prompts.ts";

/** Both sides as a shell would draw them, with what is typed at the prompt, and the right prompt at the edge. */
export function layOutPreview(render: Render, formats: Formats, typed = ""): Span[] {
  const { width, rightIndent } = render.request;
  const { left: prompt, right } = drawPrompt(render, formats);
  const left: Span[] = typed ? [...prompt, { kind: "data", text: typed }] : prompt;
  const gap = width - rightIndent - spansWidth(splitLines(left).at(-1) ?? []) - spansWidth(right);
  return spansWidth(right) === 0 || gap < 1 ? left : [...left, { kind: "text", text: " ".repeat(gap) }, ...right];
}

/** Draws a whole prompt, after waiting for every segment. */
export async function previewPrompt(request: Request, config: Config): Promise<Span[]> {
  const formats = mainFormats(config, request);
  return layOutPreview(
    await renderOnce(request, config, { formats: [formats.left, formats.right], wait: true }),
    formats,
  );
}
