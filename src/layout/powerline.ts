import type { Config } from "../../config/config.ts";
import type { PowerlineOptions } from "../../config/layout-options.ts";
import { type Span, textSpans } from "../format/span.ts";
import type { Color, Style } from "../format/style.ts";
import { legibleOn, sameColor } from "./colors.ts";

export interface Setting {
  options: PowerlineOptions;
  readStyle: Config["readStyle"];
  place: "upper" | "input" | "right";
  /** Set on a terminal without colours, where thin separators replace the solid ones. */
  colorless: boolean;
  /** The style of the directory as a whole. */
  pathStyle: Style | undefined;
  isPath: (segment: string | undefined) => boolean;
}

interface Block {
  spans: Span[];
  fg?: Color;
  bg?: Color;
  /** Set when the block's background was a text colour, on which no other colour is sure to be legible. */
  isBorrowed?: boolean;
}

function isInk({ kind, text }: Span): boolean {
  return kind !== "escape" && text.trim() !== "";
}

/** The spans of each segment, and each span of the root format on its own. */
function runsOf(line: readonly Span[]): Span[][] {
  const runs: Span[][] = [];
  for (const span of line) {
    if (span.segment && runs.at(-1)?.[0]?.segment === span.segment) runs.at(-1)?.push(span);
    else if (span.text !== "") runs.push([span]);
  }
  return runs;
}

/** A segment's spans, less the outer spaces that its format leaves for its neighbours. */
function trimmed(run: readonly Span[]): Span[] {
  const first = run.findIndex(isInk);
  const last = run.findLastIndex(isInk);
  return run.map((span, index) => {
    if (span.kind !== "text") return span;
    const text = index <= first ? span.text.trimStart() : span.text;
    return { ...span, text: index >= last ? text.trimEnd() : text };
  });
}

/** A segment's first background is its block's. Failing that, its text colour becomes the background. */
function colorsOf(run: readonly Span[], { options, readStyle, pathStyle, isPath }: Setting): Omit<Block, "spans"> {
  // A path may start with a part, such as an anchor, whose colour is not the segment's.
  const styles = [isPath(run[0]?.segment) ? pathStyle : undefined, ...run.filter(isInk).map((span) => span.style)];
  const own = styles.find((style) => style?.bg);
  if (own?.bg) return { bg: own.bg, fg: own.fg ?? legibleOn(own.bg) };
  const leading = styles.find((style) => style?.fg)?.fg;
  const shared = readStyle(options.shared_style);
  if (shared) return { bg: shared.bg, fg: leading ?? shared.fg };
  if (leading) return { bg: leading, fg: legibleOn(leading), isBorrowed: true };
  const plain = readStyle(options.style);
  return { bg: plain?.bg, fg: plain?.fg ?? (plain?.bg && legibleOn(plain.bg)) };
}

function inColors(run: readonly Span[], { fg, bg, isBorrowed }: Omit<Block, "spans">): Span[] {
  return run.map((span) => {
    const style = {
      attributes: span.style?.attributes ?? 0,
      fg: (isBorrowed && !span.style?.bg ? undefined : span.style?.fg) ?? (bg && fg),
      bg: span.style?.bg ?? bg,
    };
    if (!style.bg || !sameColor(style.fg, style.bg)) return { ...span, style };
    return { ...span, style: { ...style, fg: sameColor(fg, style.bg) ? legibleOn(style.bg) : fg } };
  });
}

function painted(text: string, fg: Color | undefined, bg?: Color): Span[] {
  return text ? textSpans(text, { attributes: 0, fg, bg }) : [];
}

function edge(text: string, solid: Block, ground?: Block): Span[] {
  return painted(text, solid.bg, ground?.bg).map((span) => ({ ...span, isEdge: true }));
}

function drawChain(blocks: readonly Block[], side: "" | "right_", { options, colorless, readStyle }: Setting): Span[] {
  const thin = options[`${side}thin_separator`];
  const thinStyle = readStyle(options.thin_style);
  const cap = (text: string, block: Block): Span[] => edge(colorless && text ? thin : text, block);
  return blocks.flatMap((block, index) => {
    const next = blocks[index + 1];
    const padding = painted(options.padding, block.fg, block.bg);
    const spans = [...(index === 0 ? cap(options[`${side}start`], block) : []), ...padding, ...block.spans, ...padding];
    if (!next) return [...spans, ...cap(options[`${side}end`], block)];
    if (colorless || sameColor(block.bg, next.bg))
      return [...spans, ...painted(thin, thinStyle?.fg ?? (side && !thinStyle ? next : block).fg, block.bg)];
    const [solid, ground] = side ? [next, block] : [block, next];
    // With no padding, something must still part two blocks.
    return [...spans, ...edge(options[`${side}separator`] || (options.padding ? "" : thin), solid, ground)];
  });
}

/** Draws each segment of a line as a block. Anything else ends the chain; after a fill, chains point left. */
export function drawBlocks(line: readonly Span[], setting: Setting): Span[] {
  const { options, place } = setting;
  const drawn: Span[] = [];
  let side: "" | "right_" = place === "right" ? "right_" : "";
  let chain: Block[] = [];
  const endChain = (after: string): void => {
    if (chain.length === 0) return;
    if (drawn.at(-1)?.kind === "fill") drawn.push(...textSpans(options.margin));
    drawn.push(...drawChain(chain, side, setting), ...textSpans(after));
    chain = [];
  };
  for (const run of runsOf(line)) {
    const name = run[0]?.segment;
    const isFill = run.some((span) => span.kind === "fill");
    const isJoined = name !== undefined && isListed(options.joined, name);
    if (name === undefined || isFill || isListed(options.except, name)) {
      endChain(isFill ? options.margin : isJoined || run[0]?.text.startsWith(" ") ? "" : " ");
      drawn.push(...run);
      if (isFill) side = "right_";
    } else if (run.some(isInk)) {
      const text = isListed(options.keep_spaces, name) ? run : trimmed(run);
      const open = isJoined || isListed(options.attached, name) ? chain.at(-1) : undefined;
      const colors = open ?? colorsOf(run, setting);
      if (open) open.spans.push(...painted(isJoined ? "" : " ", open.fg, open.bg), ...inColors(text, open));
      else chain.push({ ...colors, spans: inColors(text, colors) });
    }
  }
  endChain(place === "input" && side === "" ? " " : "");
  return drawn;
}

/** Whether a list such as `except` names the segment, or its family. */
export function isListed(names: readonly string[], name: string): boolean {
  return names.some((listed) => name === listed || name.startsWith(`${listed}.`));
}
