// What the terminal can show. It is never asked: its answer would arrive among the user's keystrokes.

import { styleReader } from "../src/format/style.ts";
import type { Environment } from "../src/system/environment.ts";
import type { Request } from "../src/system/request.ts";
import type { Config } from "./config.ts";

/** "none" still has bold and underline; "dumb" takes no escape sequence at all. */
export type ColorDepth = "true" | "256" | "16" | "none" | "dumb";

/** True colour unless the terminal is known to lack it, since COLORTERM is lost over SSH and under sudo. */
export function colorDepth({ root }: Config, env: Environment): ColorDepth {
  const term = env.TERM ?? "";
  if (term === "dumb") return "dumb";
  if (root.color_depth !== "auto") return root.color_depth;
  if (env.NO_COLOR) return "none";
  // GNU screen passes on the COLORTERM of the terminal around it, but not the colours.
  if (env.STY && term.startsWith("screen")) return term.includes("256") ? "256" : "16";
  if (env.COLORTERM === "truecolor" || env.COLORTERM === "24bit") return "true";
  if (/^(linux|ansi|cons25|vt\d+|rxvt|rxvt-unicode)$|-(8|16)?color$/.test(term)) return "16";
  return env.TERM_PROGRAM === "Apple_Terminal" || term.startsWith("rxvt") ? "256" : "true";
}

export function isAsciiOnly({ root }: Config, { utf8, env }: Request): boolean {
  if (root.charset !== "auto") return root.charset === "ascii";
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  return !(utf8 ?? (!locale || /utf-?8/i.test(locale)));
}

const lightReaders = new WeakMap<Config, Config["readStyle"]>();

/** Reads styles with the palette that suits the terminal's background. */
export function styleReaderFor(config: Config, env: Environment): Config["readStyle"] {
  const { background, light_palette, palette, palettes } = config.root;
  if (light_palette === undefined || background === "dark") return config.readStyle;
  if (background === "auto" && !/;(7|9|1[0-5])$/.test(env.COLORFGBG ?? "")) return config.readStyle;
  const reader = lightReaders.get(config) ?? styleReader({ ...palettes[palette ?? ""], ...palettes[light_palette] });
  lightReaders.set(config, reader);
  return reader;
}
