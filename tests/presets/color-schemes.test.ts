import { expect, test } from "bun:test";
import { COLOR_SCHEMES } from "../../config/layout-options.ts";
import { SCHEMES } from "../../src/layout/color-schemes.ts";
import { draw, marked, word } from "../layout/support.ts";
import { Sandbox } from "../support/sandbox.ts";
import { GENERAL_PRESETS } from "./general.ts";

/** By the formula of WCAG 2. */
function contrast(...colors: number[][]) {
  const [dark, light] = colors
    .map((rgb) => rgb.map((level) => level / 255).map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)))
    .map(([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue)
    .sort((a, b) => a - b);
  return (light + 0.05) / (dark + 0.05);
}

/** Each run of coloured text, less the shapes that end a block. */
function runsIn(output: string) {
  return [...output.matchAll(/\x1b\[([\d;]+)m([^\x1b]+)/g)].flatMap(([, codes, text]) => {
    const [fg, bg] = [38, 48].map((side) => codes.match(`(?:^|;)${side};2;(\\d+);(\\d+);(\\d+)`)?.slice(1).map(Number));
    const hasOtherColor = /(^|;)([349]|10)\d(;|$)/.test(codes.replace(/[34]8;2;\d+;\d+;\d+/g, ""));
    return codes === "0" || /^[\s\ue0b0\ue0b2░▒▓]*$/.test(text) ? [] : { fg, bg, text, hasOtherColor };
  });
}

test.each(GENERAL_PRESETS)("%s is legible in every scheme, light and dark", async (preset) => {
  const box = new Sandbox();
  box.sh("git init -qb main; echo 1 >a; git add a; git commit -qm wip; echo 2 >a; touch b c; git add b");
  const hues = ["red", "208", "yellow", "green", "cyan", "blue", "purple", "244", "white"];
  const words = hues.map((hue, index) => word(`w${index}`, hue, `style = "${hue}"`)).join("");
  const faults: string[] = [];
  for (const name of COLOR_SCHEMES) {
    for (const variant of ["dark", "light"] as const) {
      box.config(`extends = "${preset}"\ncolor_scheme = "${name}-${variant}"\ncommand_timeout = 30000\n${words}`);
      const { left, right } = await draw(box, { shell: "ansi", width: 300, status: 130, duration: 9000, jobs: 1 });
      const ground = [...Buffer.from(SCHEMES[name][variant].slice(0, 6), "hex")];
      const runs = runsIn(left + right);
      expect(runs.length).toBeGreaterThan(15);
      for (const { fg, bg, text, hasOtherColor } of runs) {
        if (hasOtherColor || (fg && contrast(fg, bg ?? ground) < 4.5)) faults.push(`${name}-${variant}: ${text}`);
      }
    }
  }
  expect(faults).toEqual([]);
});

const GREEN = 'format = "[x](green)"';

test("with no ending, the terminal's background picks the variant", async () => {
  const box = new Sandbox(`color_scheme = "dracula"\n${GREEN}`);
  expect(marked((await draw(box, { shell: "ansi" })).left)).toBe("<38;2;80;250;123>x<0>");
  expect(marked((await draw(box, { shell: "ansi", env: { COLORFGBG: "0;15" } })).left)).toBe("<38;2;20;113;10>x<0>");
});

test("a user's palette of the same name is another thing, and its exact colours stay", async () => {
  const own = 'palette = "nord"\npalettes.nord.green = "#010203"';
  for (const scheme of ["", 'color_scheme = "nord"']) {
    const box = new Sandbox(`${scheme}\n${own}\n${GREEN}`);
    expect(marked((await draw(box, { shell: "ansi" })).left)).toBe("<38;2;1;2;3>x<0>");
  }
});

test("a terminal with 256 colours gets the nearest", async () => {
  const box = new Sandbox(`color_scheme = "dracula"\ncolor_depth = "256"\n${GREEN}`);
  expect(marked((await draw(box, { shell: "ansi" })).left)).toBe("<38;5;84>x<0>");
});

test.each(["gruvbox", "dracula", "tokyo-night"])(
  "a yellow block in light %s is bright, and not brown",
  async (name) => {
    const box = new Sandbox(`color_scheme = "${name}-light"\nformat = "[x](fg:black bg:yellow)"`);
    const [{ fg, bg }] = runsIn((await draw(box, { shell: "ansi" })).left);
    expect(contrast(bg, [0, 0, 0])).toBeGreaterThan(10);
    expect(contrast(fg, bg)).toBeGreaterThan(4.5);
  },
);
