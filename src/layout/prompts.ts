import type { Config } from "../../config/config.ts";
import { colorDepth } from "../../config/terminal.ts";
import type { Render } from "../engine/render.ts";
import { expandFills } from "../format/layout.ts";
import type { RootFormat } from "../format/root-format.ts";
import { joinLines, type Span, spansWidth } from "../format/span.ts";
import type { Request } from "../request/request.ts";
import { traitsOf } from "../request/shells.ts";
import { Composer } from "./composer.ts";

/** The formats of one prompt. */
export interface Formats {
  left: RootFormat;
  right: string;
  /** True when a frame links the right prompt to the lines of the left. */
  linked?: boolean;
  /** True for the prompt at which a command is typed. */
  isMain?: boolean;
}

export interface Sides {
  left: Span[];
  right: Span[];
}

export function mainFormats({ root }: Config, request: Request): Formats {
  const minimal = ["1", "true", "yes", "on"].includes(request.env.PROMPT_MINIMAL?.toLowerCase() ?? "");
  if (minimal) return { ...alone(root.minimal_format), isMain: true };
  const linked = root.frame?.disabled === false && traitsOf(request.shell)?.hasRightPrompt !== false;
  return { left: root.format, right: root.right_format, linked, isMain: true };
}

/** A prompt with no right side. */
export function alone(format: RootFormat): Formats {
  return { left: format, right: "" };
}

/** The formats that must be started to draw one side. */
export function formatsBehind(formats: Formats, side: keyof Sides): RootFormat[] {
  return side === "right" && formats.linked ? [formats.left, formats.right] : [formats[side]];
}

function fitting(): typeof import("./fit.ts") {
  return require<typeof import("./fit.ts")>("./fit.ts");
}

function pathIsLong(composer: Composer, lines: readonly Span[][]): boolean {
  if (!composer.limitsPath) return false;
  const { cellsOverLimits } = require<typeof import("./path-limits.ts")>("./path-limits.ts");
  return lines.some((_, index) => cellsOverLimits(composer, lines, index) > 0);
}

function inScheme(spans: Span[], { config, request }: Render): Span[] {
  if (!config.root.color_scheme) return spans;
  return require<typeof import("./recolor.ts")>("./recolor.ts").recolor(spans, config, request.env);
}

/** Lays out both sides as they stand now. The blank line of `add_newline` is not part of them. */
export function drawPrompt(render: Render, formats: Formats): Sides {
  const { config, request } = render;
  const composer = new Composer(render, formats);
  const fits = config.root.fit_to_width && !request.widthGuessed;
  const hidesRight = config.root.hide_right_first && !request.widthGuessed;

  let lines = composer.left();
  const overflows = (line: Span[], index: number): boolean => spansWidth(line) > composer.room(lines, index);
  if (fits && (lines.some(overflows) || pathIsLong(composer, lines))) lines = fitting().fitLeft(composer);
  else if (hidesRight && lines.some(overflows)) lines = fitting().withoutCrowdedRightSides(composer, lines);
  lines = lines.map((line) => expandFills(line, composer.edge));

  let right = composer.right();
  // zsh wants a cell between the two sides, and fitting leaves one more to type in.
  const room = request.width - request.rightIndent - spansWidth(lines.at(-1) ?? []) - 2;
  // Beside an input line that wraps, only the shell knows the room.
  const wraps = spansWidth(lines.at(-1) ?? []) > request.width;
  if (hidesRight) right = spansWidth(right) > room + 1 && !wraps ? [] : right;
  else if (fits && right.length > 0 && spansWidth(right) > room) right = fitting().fitRight(composer, room);

  const sides = {
    left: inScheme(joinLines(lines), render),
    right: inScheme(expandFills(right, request.width), render),
  };
  const depth = colorDepth(config, request.env);
  if (depth === "true") return sides;
  const { reduceColors } = require<typeof import("./color-depth.ts")>("./color-depth.ts");
  if (depth === "dumb" && formats.isMain) {
    const { withDumbEnding } = require<typeof import("./dumb-ending.ts")>("./dumb-ending.ts");
    return { left: withDumbEnding(reduceColors(sides.left, depth)), right: [] };
  }
  return { left: reduceColors(sides.left, depth), right: reduceColors(sides.right, depth) };
}
