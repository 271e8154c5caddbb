import type { Config } from "../../config/config.ts";
import { layOut } from "../format/layout.ts";
import type { Span } from "../format/span.ts";
import type { Render } from "./render.ts";
import type { Request } from "./request.ts";

/** The formats of one prompt. */
export interface Formats {
  left: string;
  right: string;
}

export interface Sides {
  left: Span[];
  right: Span[];
}

export function mainFormats({ root }: Config, request: Request): Formats {
  const minimal = /^(1|true|yes|on)$/i.test(request.env.PROMPT_MINIMAL ?? "");
  return minimal ? alone(root.minimal_format) : { left: root.format, right: root.right_format };
}

/** A prompt with no right side. */
export function alone(format: string): Formats {
  return { left: format, right: "" };
}

/** The formats that must be started to draw one side. */
export function formatsBehind(formats: Formats, side: keyof Sides): string[] {
  return [formats[side]];
}

/** Lays out both sides as they stand now. The blank line of `add_newline` is not part of them. */
export function drawPrompt(render: Render, formats: Formats): Sides {
  const { width } = render.request;
  return {
    left: layOut(render.spans(formats.left), width),
    right: layOut(render.spans(formats.right), width).filter((span) => span.kind !== "newline"),
  };
}
