import { expect, test } from "bun:test";
import { PRESETS } from "../../config/presets/index.ts";
import { isGeneral, variantOf } from "../../scripts/preset-kinds.ts";
import { DARK, drawScreens } from "../../scripts/terminal-picture.ts";

const picture = (...lines: string[]) => drawScreens("", 20, [[DARK, lines]]);

test("a variant extends a preset that is not general", () => {
  expect(["default", "rainbow", "yazpt"].map(isGeneral)).toEqual([true, true, false]);
  for (const name of Object.keys(PRESETS)) expect(variantOf(name), name).toBe(/^(yazpt|zygal)-/.exec(name)?.[1]);
});

test("a block is one rectangle on whole pixels, and its end reaches into it", () => {
  const svg = picture("\x1b[44ma\x1b[1;44mb\x1b[34m\ue0b0 \ue0b0");
  expect(svg).toContain(
    `<g shape-rendering="crispEdges"><rect x="14" y="14" width="18" height="20" fill="${DARK.colors[4]}"/></g>`,
  );
  expect(svg.match(/M0 0L9 10[^"]*/g)).toEqual(["M0 0L9 10L0 20L-3 19V1z", "M0 0L9 10L0 20z"]);
});

test("a frame is one path", () => {
  expect(picture("╭──", "╰─").match(/<path/g)).toHaveLength(1);
});
