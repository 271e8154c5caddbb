// What the terminal can show. It is never asked: its answer would arrive among the user's keystrokes.

import { styleReader } from "../src/format/style.ts";
import type { Request } from "../src/request/request.ts";
import type { Environment } from "../src/system/environment.ts";
import type { Config } from "./config.ts";

/** The colours that a terminal can show. "none" still has bold and underline; "dumb" takes no escape sequence. */
export type ColorDepth = "true" | "256" | "16" | "none" | "dumb";

/** Environment variables, and what each must match. An export writes these out, so POSIX must read them too. */
type VariablePatterns = Readonly<Record<string, RegExp>>;

export const DUMB_TERMINAL = "dumb";

/** Rules that tell the colour depth from the environment. The first that holds decides. */
export const DEPTH_RULES: readonly (readonly [VariablePatterns, ColorDepth])[] = [
  [{ NO_COLOR: /./s }, "none"],
  // GNU screen passes on the COLORTERM of the terminal around it, but not the colours.
  [{ STY: /./s, TERM: /^screen.*256/ }, "256"],
  [{ STY: /./s, TERM: /^screen/ }, "16"],
  [{ COLORTERM: /^(truecolor|24bit)$/ }, "true"],
  [{ TERM: /^(linux|ansi|cons25|vt[0-9]+|rxvt|rxvt-unicode)$|-(8|16)?color$/ }, "16"],
  [{ TERM_PROGRAM: /^Apple_Terminal$/ }, "256"],
  [{ TERM: /^rxvt/ }, "256"],
];

function matchesAll(patterns: VariablePatterns, env: Environment): boolean {
  for (const name in patterns) {
    const value = env[name];
    if (!value || !patterns[name]?.test(value)) return false;
  }
  return true;
}

/** The depth to draw in. True colour is assumed unless it is known to be missing, since SSH and sudo lose COLORTERM. */
export function colorDepth({ root }: Config, env: Environment): ColorDepth {
  if (env.TERM === DUMB_TERMINAL) return "dumb";
  if (root.color_depth !== "auto") return root.color_depth;
  return DEPTH_RULES.find(([patterns]) => matchesAll(patterns, env))?.[1] ?? "true";
}

/** Consoles whose fonts have few symbols, whatever the locale says. */
const PLAIN_TERMINALS = /^(dumb|linux(-.*)?|cons25|vt[0-9]+)$/;

export function isAsciiOnly({ root }: Config, { utf8, env }: Request): boolean {
  if (root.charset !== "auto") return root.charset === "ascii";
  if (PLAIN_TERMINALS.test(env.TERM ?? "")) return true;
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  return !(utf8 ?? (!locale || /utf-?8/i.test(locale)));
}

export function hasLightBackground({ root: { background } }: Config, env: Environment): boolean {
  return background === "auto" ? /;(7|9|1[0-5])$/.test(env.COLORFGBG ?? "") : background === "light";
}

const lightReaders = new WeakMap<Config, Config["readStyle"]>();

/** Reads styles with the palette that suits the terminal's background. */
export function styleReaderFor(config: Config, env: Environment): Config["readStyle"] {
  const { light_palette, palette, palettes } = config.root;
  if (light_palette === undefined || !hasLightBackground(config, env)) return config.readStyle;
  const reader = lightReaders.get(config) ?? styleReader({ ...palettes[palette ?? ""], ...palettes[light_palette] });
  lightReaders.set(config, reader);
  return reader;
}
