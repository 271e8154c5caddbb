import type { Config } from "../../config/config.ts";
import { mainFormatsOf } from "../../config/main-formats.ts";
import { colorDepth, hasLightBackground } from "../../config/terminal.ts";
import type { Render } from "../engine/render.ts";
import { expandFills } from "../format/layout.ts";
import type { RootFormat } from "../format/root-format.ts";
import { joinLines, type Span, spansWidth } from "../format/span.ts";
import type { Request } from "../request/request.ts";
import { traitsOf } from "../request/shells.ts";
import { Composer } from "./composer.ts";
import type { Fitted } from "./fit.ts";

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

export function mainFormats(config: Config, request: Request): Formats {
  const { root } = config;
  const minimal = ["1", "true", "yes", "on"].includes(request.env.PROMPT_MINIMAL?.toLowerCase() ?? "");
  if (minimal) return { ...alone(root.minimal_format), isMain: true };
  const linked = root.frame?.disabled === false && traitsOf(request.shell)?.hasRightPrompt !== false;
  return { ...mainFormatsOf(config, request.toggled), linked, isMain: true };
}

/** The left side of the transient prompt, for a config that gives none. */
export const DEFAULT_TRANSIENT_FORMAT = "$character";

/** The prompt that replaces the main one once its line is finished, if the config has one. */
export function transientFormats({ root }: Config): Formats | undefined {
  const { transient_format: left, transient_right_format: right } = root;
  return left === undefined && right === "" ? undefined : { left: left ?? DEFAULT_TRANSIENT_FORMAT, right };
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

function needsFitting(composer: Composer, { lines, right }: Fitted): boolean {
  const { config, request } = composer.render;
  const { fit_to_width, hide_right_first } = config.root;
  if (request.widthGuessed || !(fit_to_width || hide_right_first)) return false;
  return (
    lines.some((line, index) => spansWidth(line) > composer.room(lines, index)) ||
    (right.length > 0 && composer.inputWidth(lines) + spansWidth(right) > composer.sharedRoom) ||
    (fit_to_width && pathIsLong(composer, lines))
  );
}

function recolored(spans: Span[], { config, request }: Render): Span[] {
  const { color_scheme, look } = config.root;
  if (color_scheme) return require<typeof import("./recolor.ts")>("./recolor.ts").recolor(spans, config, request.env);
  if (!look || !hasLightBackground(config, request.env)) return spans;
  return require<typeof import("./light-background.ts")>("./light-background.ts").forLightBackground(
    spans,
    config,
    request.env,
  );
}

/** Lays out both sides as they stand now. The blank line of `add_newline` is not part of them. */
export function drawPrompt(render: Render, formats: Formats): Sides {
  const { config, request } = render;
  const composer = new Composer(render, formats);
  const whole = { lines: composer.left(), right: composer.right() };
  const { lines, right } = needsFitting(composer, whole) ? fitting().fitPrompt(composer) : whole;
  const sides = {
    left: recolored(joinLines(lines.map((line) => expandFills(line, composer.edge))), render),
    right: recolored(expandFills(right, request.width), render),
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
