// The config that is being put together: every option as it should be, whether or not the preset already has it so.
import { LOOK_ROWS } from "../../../config/look/rows.ts";
import { mergeTables, type Table } from "../../system/documents/tables.ts";
import { type Appearance, appearanceOf, type Side, type Stock } from "./appearance.ts";
import { type Cell, formatOf, joinFormats, type Paint, type Piece, plainText, styleOf } from "./cells.ts";
import type { Settings } from "./settings.ts";

/** The `format` of a segment that needs none of its own. */
export const LOOK_FORMAT = "[$content]($style)";

/** The pieces of a short format of our own, such as `$name( $version)`. */
export function markup(format: string): Piece[] {
  return (format.match(/\$\w+|\$\||\\.|./gs) ?? []).map((token) =>
    /^[$()]/.test(token) ? { markup: token } : token.slice(-1),
  );
}

/** What a look puts beside the segment's symbol. */
export function lookText(segment: string): Piece[] {
  return markup(LOOK_ROWS[segment]?.[3] ?? "");
}

export class Draft {
  values: Table = {};
  /** Segments whose outer spaces are part of the look. */
  readonly spaced = new Set<string>();
  readonly attached = new Set<string>();
  readonly joined = new Set<string>();
  /** The background of each block with none of its own; nothing when all have their own. */
  readonly ground: string | undefined;
  readonly icons: "nerd" | "text" | "none";
  readonly iconSide: "left" | "right" | "outer";

  constructor(
    readonly settings: Settings,
    ground: string | undefined,
  ) {
    this.ground = ground;
    const isNerd = settings.text("MODE")?.startsWith("nerdfont");
    this.icons = settings.text("VISUAL_IDENTIFIER_EXPANSION") === "" ? "none" : isNerd ? "nerd" : "text";
    const order = settings.text("ICON_BEFORE_CONTENT");
    this.iconSide = order === "true" ? "left" : order === "false" ? "right" : "outer";
  }

  add(values: Table): void {
    this.values = mergeTables(this.values, values);
  }

  style(paint: Paint): string {
    return styleOf(paint, this.ground ?? "");
  }
}

/** One element of the prompt, and the segment that takes its place. */
export class Placed {
  readonly settings: Settings;

  constructor(
    readonly draft: Draft,
    /** The element's name, in capitals. */
    readonly element: string,
    readonly side: Side,
    readonly segment: string,
  ) {
    this.settings = draft.settings;
  }

  appearance(state: string | undefined, stock: Stock): Appearance {
    return appearanceOf(this.settings, [this.element, state], this.side, stock);
  }

  set(options: Table): void {
    this.draft.add({ [this.segment]: options });
  }

  /** The style of the segment's main value, which a template may have changed. */
  paintOf({ content, paint }: Appearance): Paint {
    const variable = content.find(({ piece }) => typeof piece !== "string" && /^\$\w/.test(piece.markup));
    return variable ? { ...variable.paint, bg: paint.bg } : paint;
  }

  styleOf(appearance: Appearance): string {
    return this.draft.style(this.paintOf(appearance));
  }

  /**
   * Some of an appearance's cells as a format. A block takes its background from its text, so a segment that has no
   * variable in the block's own style must name the background in each group.
   */
  formatOf(cells: readonly Cell[], appearance: Appearance, nameStyle?: (style: string) => string): string {
    const paint = this.paintOf(appearance);
    const isFixed = appearance.content.every(({ piece }) => typeof piece === "string");
    const needsGround = isFixed && paint.bg !== "" && paint.bg !== this.draft.ground;
    const grounded = (style: string): string => (style.includes("bg:") ? style : `${style} bg:${paint.bg}`.trim());
    return formatOf(cells, paint, needsGround ? grounded : nameStyle);
  }

  /** Whether the look can join icon and text; if not, the segment gets a format that does. */
  private fitsLook({ icon, content, isIconLast }: Appearance): boolean {
    const { icons, iconSide } = this.draft;
    const isLastInLook = icons === "nerd" && (iconSide === "outer" ? this.side === "RIGHT" : iconSide === "right");
    const mayBeEmpty = content.length === 0 || isGroup(content);
    if (icon.length === 0) return !isLastInLook || !hasOuterSpace(content);
    return isIconLast === isLastInLook && !(mayBeEmpty && hasOuterSpace(icon)) && !hasOuterSpace(content);
  }

  /** The `symbol` for one state. `main` is the state that the format was made for. */
  symbolOf(appearance: Appearance, main: Appearance = appearance): string {
    const symbol = this.formatOf(appearance.icon, appearance);
    const isExact = !this.fitsLook(main) || (main.isIconLast && hasOuterSpace(main.icon));
    return symbol === "" || isExact ? symbol : `${symbol} `;
  }

  /** Sets the segment's symbol, text, format and style. */
  draw(appearance: Appearance, nameStyle?: (style: string) => string): void {
    const { prefix, icon, content, suffix, isIconLast } = appearance;
    const paint = this.paintOf(appearance);
    const text = this.formatOf(content, appearance, nameStyle);
    const fitsLook = this.fitsLook(appearance);
    const gap = icon.length > 0 && content.length > 0 ? " " : "";
    const beside = isIconLast ? text + gap : gap + text;
    const optional = isGroup(content) ? `(${beside})` : beside;
    const inner = fitsLook ? "$content" : isIconLast ? `${optional}$symbol` : joinFormats("$symbol", optional);
    const groups = [formatOf(prefix, paint) + inner, formatOf(suffix, paint)].filter(Boolean);
    const format = groups.map((group) => `[${group}]($style)`).join("");
    const isSpacedAfter = isIconLast || content.length === 0 || isGroup(content) ? icon : [];
    if (hasOuterSpace([...prefix, ...(isIconLast ? [] : icon), ...content, ...isSpacedAfter, ...suffix])) {
      this.draft.spaced.add(this.segment);
    }
    this.set({ disabled: false, symbol: this.symbolOf(appearance), format, ...(fitsLook && { text }) });
    this.draft.add({ look: { styles: { [this.segment]: this.draft.style(paint) } } });
  }
}

function hasOuterSpace(cells: readonly Cell[]): boolean {
  return /^ | $/.test(plainText(cells));
}

/** Whether the cells are one `( )` group, and so may show nothing. */
function isGroup(cells: readonly Cell[]): boolean {
  const signs = cells.map(({ piece }) => (typeof piece === "string" ? "x" : piece.markup)).join("");
  return /^\((?:[^()]|\([^()]*\))*\)$/.test(signs);
}
