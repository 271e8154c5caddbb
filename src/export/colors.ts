import type { Config } from "../../config/config.ts";
import { type ColorDepth, DEPTH_RULES, DUMB_TERMINAL } from "../../config/terminal.ts";
import type { Color, Style } from "../format/style.ts";
import { reduceColors } from "../layout/color-depth.ts";
import { legibleOn } from "../layout/colors.ts";
import { styleSequence } from "../shell/sgr.ts";
import { type Case, type Code, type Lines, ownVariable, variable, type Word } from "./code.ts";

const DEPTHS: readonly ColorDepth[] = ["dumb", "none", "16", "256", "true"];
const parameters = (style: Style | undefined): string => styleSequence(style).slice(2, -1);

function codeAt(fg: Color, depth: ColorDepth): string {
  const span = { kind: "text", text: "", style: { attributes: 0, fg } } as const;
  return parameters(depth === "true" ? span.style : reduceColors([span], depth)[0]?.style);
}

/** Numbers the colours that a script uses, so that it can pick their codes by the terminal that it finds. */
export class Colors {
  /** The colours numbered so far. Black and white come first, for text that must be legible. */
  private readonly known: Color[] = [0, 15].map((index) => ({ kind: "named", index }));

  constructor(
    private readonly code: Code,
    readonly readStyle: Config["readStyle"],
  ) {}

  number(color: Color | undefined): number {
    if (!color) return 0;
    return this.known.findIndex((each) => codeAt(each, "true") === codeAt(color, "true")) + 1 || this.known.push(color);
  }

  /** A style as the last arguments of `_ep_put`. */
  words(style: Style | undefined): Word[] {
    const { attributes = 0, fg, bg, fgFrom, bgFrom } = style ?? {};
    const given = [this.number(fg), this.number(bg)] as const;
    return [parameters({ attributes }), fgFrom ?? given[0], bgFrom ?? given[1], ...(fgFrom || bgFrom ? given : [])];
  }

  /**
   * The lines that set `_ep_depth` as `colorDepth` does, and its tables. Call this last, once all colours are
   * known.
   */
  choice(setting: Config["root"]["color_depth"]): Lines {
    const { code } = this;
    const matches = ([name, { source }]: [string, RegExp]): string => code.call("matches", variable(name), source);
    const detected = DEPTH_RULES.map(
      ([patterns, depth]): Case<ColorDepth> => [code.all(...Object.entries(patterns).map(matches)), depth],
    );
    const cases: Case<ColorDepth>[] = [
      [code.test(variable("TERM"), "=", DUMB_TERMINAL), "dumb"],
      ...(setting === "auto" ? detected : []),
      [true, setting === "auto" ? "true" : setting],
    ];
    const tables = DEPTHS.filter((depth) => cases.some(([, each]) => each === depth)).map((depth): Case<Lines> => {
      const codes = this.known.map((color) => codeAt(color, depth));
      return [code.test(ownVariable("depth"), "=", depth), [code.setTable("codes", codes, "")]];
    });
    const legible = this.known.map((color) => this.number(legibleOn(color)));
    return [
      ...code.branch(...cases.map(([test, depth]): Case<Lines> => [test, [code.set("depth", depth)]])),
      ...code.branch(...tables),
      code.setTable("legible", legible, 0),
    ];
  }
}
