// `color_scheme`: each named or numbered colour becomes the scheme's nearest in hue, and text is kept legible.
import type { Config } from "../../config/config.ts";
import { hasLightBackground } from "../../config/terminal.ts";
import type { Span } from "../format/span.ts";
import { type Color, parseColor, type Side } from "../format/style.ts";
import type { Environment } from "../system/environment.ts";
import { ROLES, type Role, SCHEMES } from "./color-schemes.ts";
import { toRgb } from "./colors.ts";
import { clearerOn, legible } from "./contrast.ts";
import { hueOf } from "./hues.ts";

type Scheme = Readonly<Record<Role, Color>>;

function readScheme(chosen: string, isLight: boolean): Scheme {
  const [, name, variant = isLight ? "light" : "dark"] = /^(.*?)(?:-(dark|light))?$/.exec(chosen) ?? [];
  const digits = SCHEMES[name as keyof typeof SCHEMES][variant as "dark" | "light"].split(" ");
  const colorAt = (index: number): Color | undefined =>
    parseColor(`#${digits[index] ?? digits[ROLES.indexOf("yellow")]}`, {});
  return Object.fromEntries(ROLES.map((role, index) => [role, colorAt(index)])) as Scheme;
}

function roleOf(color: Color, side: Side): Role {
  const [most, least] = [Math.max(...toRgb(color)), Math.min(...toRgb(color))];
  // The greyest of the 256 colours that still have a tint are 40 apart.
  if (most - least <= 40 && (side === "fg" || most === least)) {
    if (side === "bg") return most < 80 ? "surface" : most < 200 ? "raised" : "text";
    return most < 60 ? "background" : most < 200 ? "muted" : "text";
  }
  return hueOf(color);
}

function blockColor(color: Color | undefined, scheme: Scheme): Color | undefined {
  if (!color || color.kind === "rgb") return color;
  const role = roleOf(color, "bg");
  return scheme[role === "yellow" ? "yellow_block" : role];
}

function textColor(color: Color, ground: Color, scheme: Scheme): Color {
  const role = roleOf(color, "fg");
  const isOnAccent = ![scheme.background, scheme.surface, scheme.raised].includes(ground);
  // Black and white were chosen for another background than the scheme's.
  const isNeutral = role === "background" || role === "text" || (role === "muted" && isOnAccent);
  return legible(isNeutral ? clearerOn(ground, scheme.text, scheme.background) : scheme[role], ground);
}

export function recolor(spans: readonly Span[], config: Config, env: Environment): Span[] {
  const scheme = readScheme(config.root.color_scheme ?? "", hasLightBackground(config, env));
  return spans.map((span) => {
    if (!span.style) return span;
    const bg = blockColor(span.style.bg, scheme);
    let { fg } = span.style;
    if (span.isEdge) fg = blockColor(fg, scheme);
    else if (fg && fg.kind !== "rgb") fg = textColor(fg, bg ?? scheme.background, scheme);
    return { ...span, style: { ...span.style, fg, bg } };
  });
}
