// `color_scheme`: each named or numbered colour becomes the scheme's nearest in hue, and text is kept legible.
import type { Config } from "../../config/config.ts";
import { hasLightBackground } from "../../config/terminal.ts";
import type { Span } from "../format/span.ts";
import { type Color, parseColor, type Side } from "../format/style.ts";
import type { Environment } from "../system/environment.ts";
import { ROLES, type Role, SCHEMES } from "./color-schemes.ts";
import { toRgb } from "./colors.ts";

type Scheme = Readonly<Record<Role, Color>>;

/** What WCAG 2 asks of ordinary text. */
const LEAST_CONTRAST = 4.5;
/** Each role takes the hues up to so many degrees, and red those beyond the last. */
const HUES: readonly (readonly [number, Role])[] = [
  [15, "red"],
  [40, "orange"],
  [70, "yellow"],
  [165, "green"],
  [190, "cyan"],
  [250, "blue"],
  [325, "purple"],
];
const [BLACK, WHITE] = [0, 255].map((level): Color => ({ kind: "rgb", red: level, green: level, blue: level })) as [
  Color,
  Color,
];

function readScheme(chosen: string, isLight: boolean): Scheme {
  const [, name, variant = isLight ? "light" : "dark"] = /^(.*?)(?:-(dark|light))?$/.exec(chosen) ?? [];
  const digits = SCHEMES[name as keyof typeof SCHEMES][variant as "dark" | "light"].split(" ");
  return Object.fromEntries(ROLES.map((role, index) => [role, parseColor(`#${digits[index]}`, {})])) as Scheme;
}

function roleOf(color: Color, side: Side): Role {
  const [red, green, blue] = toRgb(color);
  const [most, least] = [Math.max(red, green, blue), Math.min(red, green, blue)];
  // The greyest of the 256 colours that still have a tint are 40 apart.
  if (most - least <= 40 && (side === "fg" || most === least)) {
    if (side === "bg") return most < 80 ? "surface" : most < 200 ? "raised" : "text";
    return most < 60 ? "background" : most < 200 ? "muted" : "text";
  }
  const degrees = (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI;
  return HUES.find(([limit]) => (degrees + 360) % 360 <= limit)?.[1] ?? "red";
}

function luminance(color: Color): number {
  const [red = 0, green = 0, blue = 0] = toRgb(color).map((level) =>
    level <= 10 ? level / 3294 : ((level / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(a: Color, b: Color): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function clearerOn(ground: Color, a: Color, b: Color): Color {
  return contrast(a, ground) >= contrast(b, ground) ? a : b;
}

/** The colour, darkened or lightened no more than it takes to be read on the ground. */
function legible(color: Color, ground: Color): Color {
  const [from, [target]] = [toRgb(color), toRgb(clearerOn(ground, BLACK, WHITE))];
  for (let share = 0; ; share = Math.min(1, share + 0.04)) {
    const [red = 0, green = 0, blue = 0] = from.map((level) => Math.round(level + (target - level) * share));
    const mixed: Color = { kind: "rgb", red, green, blue };
    if (share === 1 || contrast(mixed, ground) >= LEAST_CONTRAST) return mixed;
  }
}

function inScheme(color: Color | undefined, side: Side, scheme: Scheme): Color | undefined {
  return color && color.kind !== "rgb" ? scheme[roleOf(color, side)] : color;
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
    const bg = inScheme(span.style.bg, "bg", scheme);
    let { fg } = span.style;
    if (span.isEdge) fg = inScheme(fg, "bg", scheme);
    else if (fg && fg.kind !== "rgb") fg = textColor(fg, bg ?? scheme.background, scheme);
    return { ...span, style: { ...span.style, fg, bg } };
  });
}
