// How Powerlevel10k draws any segment in one state: its colours, its icon, and the text around them.
import { decodeBackslashes } from "../zsh/backslashes.ts";
import { attempt } from "../zsh/conditions.ts";
import { type Cell, cellsOf, type Escapes, type Paint, type Piece, readColor } from "./cells.ts";
import { expandTemplate, type Slots } from "./expansions.ts";
import type { Owner, Settings } from "./settings.ts";

export type Side = "LEFT" | "RIGHT";

/** What Powerlevel10k draws when the file says nothing. */
export interface Stock {
  /** The background and the text colour. `dark` and `light` change places with `COLOR_SCHEME`. */
  colors: string;
  /** The name of its icon, without `_ICON`. */
  icon?: string;
  /** The text to show in place of a named icon. */
  iconText?: string;
  content: readonly Piece[];
  /** The variables that its templates may use, besides P9K_CONTENT. */
  slots?: Slots;
  escapes?: Escapes;
  /** Matches the wizard's own CONTENT_EXPANSION, which `content` already stands for. */
  usual?: RegExp;
}

export interface Appearance {
  paint: Paint;
  prefix: Cell[];
  icon: Cell[];
  content: Cell[];
  suffix: Cell[];
  isIconLast: boolean;
}

export const ONLY_ZSH = "only zsh can work it out";

export function colorFor(settings: Settings, owner: Owner, key: string, fallback: string): string {
  const own = settings.textFor(owner, key);
  if (own !== undefined) return readColor(own);
  const isLight = settings.text("COLOR_SCHEME") === "light";
  return fallback === "dark" || fallback === "light" ? (isLight === (fallback === "dark") ? "7" : "0") : fallback;
}

export function paintFor(settings: Settings, owner: Owner, colors: string): Paint {
  const [bg = "", fg = ""] = colors.split(" ");
  return { bg: colorFor(settings, owner, "BACKGROUND", bg), fg: colorFor(settings, owner, "FOREGROUND", fg) };
}

/** The cells that `make` gives for a setting. When a format cannot say that, the setting is noted and `fallback` stands. */
export function cellsOrLoss(settings: Settings, name: string, make: () => Cell[], fallback?: () => Cell[]): Cell[] {
  const cells = attempt(make);
  if (!cells) settings.lose(name, ONLY_ZSH);
  return cells ?? (fallback && attempt(fallback)) ?? [];
}

/** The cells of a setting that holds a symbol, such as a separator. */
export function cellsFor(settings: Settings, owner: Owner, key: string, paint: Paint, fallback = ""): Cell[] {
  return cellsOrLoss(settings, settings.nameFor(owner, key), () =>
    cellsOf([settings.icon(owner, key, fallback)], paint),
  );
}

export function appearanceOf(settings: Settings, owner: Owner, side: Side, stock: Stock): Appearance {
  const paint = paintFor(settings, owner, stock.colors);
  const icon = stock.iconText ?? (stock.icon ? settings.icon(owner, `${stock.icon}_ICON`) : "");
  const isFixed = stock.content.every((piece) => typeof piece === "string");
  const known = { P9K_VISUAL_IDENTIFIER: icon, ...(isFixed && { P9K_CONTENT: stock.content.join("") }) };
  const slots = { ...stock.slots, ...(!isFixed && { P9K_CONTENT: stock.content }) };
  const expanded = (key: string, start: Paint, unchanged: readonly Piece[], usual?: RegExp): Cell[] => {
    const name = settings.nameFor(owner, key);
    const template = settings.text(name);
    const cells = (pieces: readonly Piece[]): Cell[] => cellsOf(pieces, start, stock.escapes);
    const make = (): Cell[] =>
      cells(
        template === undefined || usual?.test(template)
          ? unchanged
          : expandTemplate(template, settings.reading, known, slots),
      );
    return cellsOrLoss(settings, name, make, () => cells(unchanged));
  };
  const around = (key: string): Cell[] => {
    const name = settings.nameFor(owner, key);
    return cellsOrLoss(settings, name, () => cellsOf([decodeBackslashes(settings.text(name) ?? "")], paint));
  };
  const iconPaint = { ...paint, fg: colorFor(settings, owner, "VISUAL_IDENTIFIER_COLOR", paint.fg) };
  const order = settings.textFor(owner, "ICON_BEFORE_CONTENT");
  return {
    paint,
    prefix: around("PREFIX"),
    icon: expanded("VISUAL_IDENTIFIER_EXPANSION", iconPaint, [icon]),
    content: expanded("CONTENT_EXPANSION", paint, stock.content, stock.usual),
    suffix: around("SUFFIX"),
    isIconLast: side === "LEFT" ? order === "false" : order !== "true",
  };
}
