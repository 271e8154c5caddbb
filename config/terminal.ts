// What the terminal can show, judged by the environment. Only `background = "terminal"` has the shell ask it anything.

import { styleReader } from "../src/format/style.ts";
import type { Request } from "../src/request/request.ts";
import type { Environment } from "../src/system/environment.ts";
import { terminalHas } from "../src/system/terminal-features.ts";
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

type Shade = "light" | "dark";

const X11_COLOR = /^rgba?:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})(?:\/[\da-f]{1,4})?$/i;
/** How much red, green and blue each add to brightness, as in ITU-R BT.601. */
const LUMA_WEIGHTS: readonly number[] = [0.299, 0.587, 0.114];

/** What the shell has put in PROMPT_BACKGROUND: the terminal's answer, such as `rgb:ffff/ffff/ffff`, or fish's word for it. */
export function reportedBackground({ PROMPT_BACKGROUND: report = "" }: Environment): Shade | undefined {
  if (report === "light" || report === "dark") return report;
  const levels = X11_COLOR.exec(report)
    ?.slice(1)
    .map((digits) => Number.parseInt(digits, 16) / (16 ** digits.length - 1));
  const luma = levels?.reduce((sum, level, at) => sum + level * (LUMA_WEIGHTS[at] ?? 0), 0);
  return luma === undefined ? undefined : luma > 0.5 ? "light" : "dark";
}

/** The background, if the config or the terminal has stated it. */
export function statedBackground({ root: { background } }: Config, env: Environment): Shade | undefined {
  if (background === "terminal") return reportedBackground(env);
  return background === "auto" ? undefined : background;
}

export function hasLightBackground(config: Config, env: Environment): boolean {
  const stated = statedBackground(config, env);
  return stated ? stated === "light" : /;(7|9|1[0-5])$/.test(env.COLORFGBG ?? "");
}

/** Whether the shell should ask the terminal for its background. */
export function asksForBackground(config: Config, env: Environment): boolean {
  if (config.root.background !== "terminal" || !terminalHas(env, "background")) return false;
  return !["none", "dumb"].includes(colorDepth(config, env));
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
