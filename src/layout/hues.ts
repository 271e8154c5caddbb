import type { Color } from "../format/style.ts";
import { toRgb } from "./colors.ts";

type Hue = "red" | "orange" | "yellow" | "green" | "cyan" | "blue" | "purple";

/** Each name takes the hues up to so many degrees, and red those beyond the last. */
const HUES: readonly (readonly [number, Hue])[] = [
  [15, "red"],
  [40, "orange"],
  [70, "yellow"],
  [165, "green"],
  [190, "cyan"],
  [250, "blue"],
  [325, "purple"],
];

/** What a colour that is not grey would be called. */
export function hueOf(color: Color): Hue {
  const [red, green, blue] = toRgb(color);
  const degrees = (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI;
  return HUES.find(([limit]) => (degrees + 360) % 360 <= limit)?.[1] ?? "red";
}
