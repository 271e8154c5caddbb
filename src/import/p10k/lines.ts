// Which elements stand on which line, and all that is drawn between them: separators, gaps and the frame.
import { decodeBackslashes } from "../zsh/backslashes.ts";
import { cellsFor, paintFor } from "./appearance.ts";
import { type Cell, escapeFormat, joinFormats, plainText, styleOf, UNPAINTED } from "./cells.ts";
import type { Draft } from "./draft.ts";
import type { Owner, Settings } from "./settings.ts";

export interface Line {
  left: string[];
  right: string[];
}

const MOST_ELEMENTS = 200;
const CHARACTER: Owner = ["PROMPT_CHAR", "OK_VIINS"];

function split(elements: readonly string[]): string[][] {
  const lines: string[][] = [[]];
  for (const element of elements.slice(0, MOST_ELEMENTS)) {
    if (element === "newline") lines.push([]);
    else if (element) lines.at(-1)?.push(element);
  }
  return lines;
}

export function linesOf(settings: Settings): Line[] {
  const left = split(settings.list("LEFT_PROMPT_ELEMENTS") ?? ["context", "dir", "vcs"]);
  const right = split(
    settings.list("RIGHT_PROMPT_ELEMENTS") ?? ["status", "root_indicator", "background_jobs", "history", "time"],
  );
  if (settings.flag("PROMPT_ON_NEWLINE")) left.push([]);
  while (left.length < right.length) left.unshift([]);
  while (right.length < left.length) right[settings.flag("RPROMPT_ON_NEWLINE") ? "unshift" : "push"]([]);
  return left.map((elements, index) => ({
    left: elements,
    right: settings.flag("DISABLE_RPROMPT") ? [] : (right[index] ?? []),
  }));
}

function textFor(settings: Settings, key: string, fallback = "", owner: Owner = []): string {
  return plainText(cellsFor(settings, owner, key, UNPAINTED, fallback));
}

function whitespace(settings: Settings, side: string, end: string, owner: Owner = []): string {
  return textFor(
    settings,
    `${side}_${end}_WHITESPACE`,
    textFor(settings, `WHITESPACE_BETWEEN_${side}_SEGMENTS`, " ", owner),
    owner,
  );
}

export function isCharacterABlock(settings: Settings): boolean {
  return paintFor(settings, CHARACTER, "dark 76").bg !== "";
}

function carryJoins(draft: Draft, lines: readonly Line[]): void {
  const { settings } = draft;
  const [separator, right_separator] = [
    textFor(settings, "LEFT_SEGMENT_SEPARATOR"),
    textFor(settings, "RIGHT_SEGMENT_SEPARATOR"),
  ];
  const thin = cellsFor(settings, [], "LEFT_SUBSEGMENT_SEPARATOR", UNPAINTED);
  const ends = [
    textFor(settings, "LEFT_PROMPT_LAST_SEGMENT_END_SYMBOL", separator),
    textFor(settings, "RIGHT_PROMPT_FIRST_SEGMENT_START_SYMBOL", right_separator),
  ];
  const margin = ends.every((each) => each === " ") ? " " : "";
  const [end, right_start] = margin ? ["", ""] : ends;
  const padding = whitespace(settings, "LEFT", "LEFT");
  for (const [side, edge] of [
    ["LEFT", "RIGHT"],
    ["RIGHT", "LEFT"],
    ["RIGHT", "RIGHT"],
  ] as const) {
    if (whitespace(settings, side, edge) === padding) continue;
    settings.note("The spaces around a segment's text", "all four sides are as wide as the left of a left segment");
  }
  const hasCharacter = lines.some(({ left, right }) => [...left, ...right].includes("character"));
  const isBlock = hasCharacter && isCharacterABlock(settings);
  const ink = thin.find(({ piece }) => piece !== " ");
  draft.add({
    powerline: {
      shared_style: draft.ground === undefined ? "none" : `bg:${draft.ground || "none"}`,
      thin_style: ink && (ink.paint.fg || "none"),
      except: isBlock ? [] : ["character"],
      padding,
      margin,
      start: textFor(settings, "LEFT_PROMPT_FIRST_SEGMENT_START_SYMBOL"),
      separator,
      thin_separator: plainText(thin),
      end,
      right_start,
      right_separator,
      right_thin_separator: textFor(settings, "RIGHT_SUBSEGMENT_SEPARATOR"),
      right_end: textFor(settings, "RIGHT_PROMPT_LAST_SEGMENT_END_SYMBOL"),
    },
  });
  if (isBlock || !hasCharacter) return;
  const lead = whitespace(settings, "LEFT", "LEFT", CHARACTER);
  if (`${draft.ground === "" ? plainText(thin) : separator}${lead}` !== `${end} `) draft.joined.add("character");
  const after = lines.at(-1)?.left.at(-1) === "character" ? textFor(settings, "LEFT_SEGMENT_END_SEPARATOR") : " ";
  draft.add({
    character: {
      format: joinFormats(
        `${escapeFormat(lead)}$symbol`,
        escapeFormat(whitespace(settings, "LEFT", "RIGHT", CHARACTER) + after),
      ),
    },
  });
}

/** Translates the frame, and returns whether it has a right side. */
function carryFrame(draft: Draft, count: number, hasRuler: boolean): boolean {
  const { settings } = draft;
  const link = (line: string, end: string): Cell[] => {
    const key = `MULTILINE_${line}_PROMPT_${end}`;
    const isDrawn = count > 1 && (settings.text(key) !== undefined || settings.flag("PROMPT_ON_NEWLINE"));
    return isDrawn && (line !== "NEWLINE" || count > 2) ? cellsFor(settings, [], key, UNPAINTED) : [];
  };
  const [left = [], right = []] = ["PREFIX", "SUFFIX"].map((end) =>
    ["FIRST", "NEWLINE", "LAST"].map((line) => link(line, end)),
  );
  const styles = new Set(
    [...left, ...right]
      .flat()
      .filter(({ piece }) => piece !== " ")
      .map(({ paint }) => styleOf(paint, "")),
  );
  if (styles.size > 1) settings.note("The frame's colours", "all of the frame has the first of them");
  const links = (prefix: string, cells: Cell[][]): Record<string, string[] | undefined> => {
    const [top = "", middle = "", bottom = ""] = cells.map(plainText);
    // The ruler is a line of its own above the frame.
    const upper = hasRuler ? [[""], ["", top, middle]] : [[top], count > 2 ? [middle] : undefined];
    return { [`${prefix}top`]: upper[0], [`${prefix}middle`]: upper[1], [`${prefix}bottom`]: [bottom] };
  };
  const isFramed = [...left, ...right].flat().length > 0;
  draft.add({
    frame: isFramed
      ? { disabled: false, always: true, style: [...styles][0], ...links("", left), ...links("right_", right) }
      : { disabled: true },
  });
  return right.flat().length > 0;
}

/** Translates the prompt's lines. `lines` holds the names of our segments. */
export function carryLines(draft: Draft, lines: readonly Line[]): void {
  const { settings } = draft;
  const hasRuler = settings.flag("SHOW_RULER");
  const gapOwner = (index: number): string => `MULTILINE_${index ? "NEWLINE" : "FIRST"}_PROMPT_GAP`;
  const gaps = lines.slice(0, -1).map((_, index) => textFor(settings, `${gapOwner(index)}_CHAR`) || " ");
  const hasRightFrame = carryFrame(draft, lines.length, hasRuler);
  const isAlwaysFilled =
    hasRightFrame ||
    Boolean(decodeBackslashes(settings.text("EMPTY_LINE_RIGHT_PROMPT_FIRST_SEGMENT_START_SYMBOL") ?? ""));
  const named = (segments: readonly string[]): string => segments.map((segment) => `$${segment}`).join("");
  const extrasAt = lines.findIndex(({ right }) => right.length > 0);
  const full = lines.with(extrasAt, {
    left: lines.at(extrasAt)?.left ?? [],
    right: [...(lines.at(extrasAt)?.right ?? []), "extras"],
  });
  const last = full.at(-1) ?? { left: [], right: [] };
  const upper = full
    .slice(0, -1)
    .map(({ left, right }) => named(left) + (right.length > 0 || isAlwaysFilled ? `$fill${named(right)}` : ""));
  const emptyInput = settings.flag("PROMPT_ON_NEWLINE") ? "" : textFor(settings, "LEFT_SEGMENT_END_SEPARATOR");
  const rulers = [...(hasRuler ? [textFor(settings, "RULER_CHAR")] : []), ...gaps];
  const gapPaint = paintFor(settings, [hasRuler ? "RULER" : gapOwner(0)], "");
  draft.add({
    format: joinFormats(
      [...(hasRuler ? ["$fill"] : []), ...upper, named(last.left)].join("$line_break"),
      last.left.length > 0 ? "" : escapeFormat(emptyInput),
    ),
    right_format: named(last.right),
    // With any other strategy, Powerlevel10k hides the right side and lets the line wrap.
    fit_to_width: settings.text("SHORTEN_STRATEGY") === "truncate_to_unique",
    add_newline: settings.flag("PROMPT_ADD_NEWLINE"),
    fill: {
      ...(new Set(rulers).size > 1 ? { line_symbols: rulers } : { symbol: rulers[0] }),
      style: rulers.some((ruler) => ruler !== " ") || gapPaint.bg ? styleOf(gapPaint, "") : undefined,
    },
  });
  carryJoins(draft, lines);
}
