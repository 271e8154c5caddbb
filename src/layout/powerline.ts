import type { Config } from "../../config/config.ts";
import type { PowerlineOptions } from "../../config/layout-options.ts";
import { type Span, textSpans } from "../format/span.ts";
import type { Color, Style } from "../format/style.ts";
import { legibleOn, sameColor } from "./colors.ts";

export interface Setting {
  options: PowerlineOptions;
  readStyle: Config["readStyle"];
  place: "upper" | "input" | "right";
  /** Without colours, solid separators would stand between nothing. */
  colorless: boolean;
}

interface Block {
  spans: Span[];
  fg?: Color;
  bg?: Color;
}

const GAP: Span = { kind: "text", text: " " };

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

/** Without the spaces that a format leaves for its neighbours. */
function trimmed(run: readonly Span[]): Span[] {
  const first = run.findIndex(isInk);
  const last = run.findLastIndex(isInk);
  return run.map((span, index) => {
    if (span.kind !== "text") return span;
    const text = index <= first ? span.text.trimStart() : span.text;
    return { ...span, text: index >= last ? text.trimEnd() : text };
  });
}

/** A segment's first background is its block's. Failing that, its first text colour becomes the background. */
function toBlock(run: readonly Span[], plain: Style | undefined, joining?: Block): Block {
  const inked = run.filter(isInk);
  const own = inked.find((span) => span.style?.bg)?.style;
  const borrowed = own || joining ? undefined : inked.find((span) => span.style?.fg)?.style?.fg;
  const base = joining ?? own ?? (borrowed ? { bg: borrowed, fg: undefined } : plain);
  const { bg } = base ?? {};
  const fg = base?.fg ?? (bg && legibleOn(bg));
  const spans = trimmed(run).map((span) => {
    const style = {
      attributes: span.style?.attributes ?? 0,
      fg: (borrowed ? undefined : span.style?.fg) ?? fg,
      bg: span.style?.bg ?? bg,
    };
    return { ...span, style: sameColor(style.fg, style.bg) ? { ...style, fg } : style };
  });
  return { spans, fg, bg };
}

function painted(text: string, fg: Color | undefined, bg?: Color): Span[] {
  return text ? textSpans(text, { attributes: 0, fg, bg }) : [];
}

function drawChain(blocks: readonly Block[], side: "" | "right_", { options, colorless }: Setting): Span[] {
  const thin = options[`${side}thin_separator`];
  const cap = (text: string, block: Block): Span[] => painted(colorless && text ? thin : text, block.bg);
  return blocks.flatMap((block, index) => {
    const next = blocks[index + 1];
    const padding = painted(options.padding, block.fg, block.bg);
    const spans = [...(index === 0 ? cap(options[`${side}start`], block) : []), ...padding, ...block.spans, ...padding];
    if (!next) return [...spans, ...cap(options[`${side}end`], block)];
    if (colorless || sameColor(block.bg, next.bg)) return [...spans, ...painted(thin, block.fg, block.bg)];
    const [solid, ground] = side ? [next, block] : [block, next];
    return [...spans, ...painted(options[`${side}separator`], solid.bg, ground.bg)];
  });
}

/** Draws each segment of a line as a block. Anything else ends the chain; after a fill, chains point left. */
export function drawBlocks(line: readonly Span[], setting: Setting): Span[] {
  const { options, readStyle, place } = setting;
  const drawn: Span[] = [];
  let side: "" | "right_" = place === "right" ? "right_" : "";
  let chain: Block[] = [];
  const endChain = (spaced: boolean): void => {
    if (chain.length === 0) return;
    if (drawn.at(-1)?.kind === "fill") drawn.push(GAP);
    drawn.push(...drawChain(chain, side, setting), ...(spaced ? [GAP] : []));
    chain = [];
  };
  for (const run of runsOf(line)) {
    const name = run[0]?.segment;
    const isFill = run.some((span) => span.kind === "fill");
    if (name === undefined || isFill || isListed(options.except, name)) {
      endChain(isFill || !run[0]?.text.startsWith(" "));
      drawn.push(...run);
      if (isFill) side = "right_";
    } else if (run.some(isInk)) {
      const joining = isListed(options.attached, name) ? chain.at(-1) : undefined;
      const block = toBlock(run, readStyle(options.style), joining);
      if (joining) joining.spans.push(...painted(" ", joining.fg, joining.bg), ...block.spans);
      else chain.push(block);
    }
  }
  endChain(place === "input" && side === "");
  return drawn;
}

/** Whether a list such as `except` names the segment, or its family. */
export function isListed(names: readonly string[], name: string): boolean {
  return names.some((listed) => name === listed || name.startsWith(`${listed}.`));
}
