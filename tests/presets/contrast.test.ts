// Few terminals say what their background is, so a fixed colour has to be legible on both.
import { expect, test } from "bun:test";
import { PRESETS } from "../../config/presets/index.ts";
import { type Rgb, toRgb } from "../../src/layout/colors.ts";
import { draw } from "../layout/support.ts";
import { Sandbox } from "../support/sandbox.ts";

const BACKGROUNDS: Rgb[] = [
  [255, 255, 255],
  [0, 0, 0],
];
/** The least that WCAG allows for large text and symbols. */
const LEAST_CONTRAST = 3;
/** Black and white, dark and bright: in most themes, one background or the other. */
const NAMED_NEUTRALS = /(^|;)(30|37|97)$/;

function luminance(color: Rgb) {
  const [red, green, blue] = color.map((level) =>
    level <= 10 ? level / 3294.6 : ((level / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function isLegible(index: number) {
  const own = luminance(toRgb({ kind: "indexed", index })) + 0.05;
  return BACKGROUNDS.map((each) => (luminance(each) + 0.05) / own).every(
    (ratio) => Math.max(ratio, 1 / ratio) >= LEAST_CONTRAST,
  );
}

/** The text that stands on the terminal's own background in a colour that one of the two would swallow. */
function illegible(drawn: string) {
  return [...drawn.matchAll(/\x1b\[([\d;]+)m([^\x1b]+)/g)].flatMap(([, codes, text]) => {
    const rest = codes.replace(/38;5;\d+/, "");
    if (/(^|;)(4[0-8]|10[0-7])(;|$)/.test(rest) || !/[^\s\ue0b0-\ue0b3]/.test(text)) return [];
    const index = /38;5;(\d+)/.exec(codes)?.[1];
    return (index ? isLegible(Number(index)) : !NAMED_NEUTRALS.test(codes)) ? [] : [`${text} in ${codes}`];
  });
}

const box = new Sandbox().files({ a: "", b: "" });
box.sh(`git init -qb main; git add .; git commit -qm x; git tag v1; echo 1 >a; git stash -q
  echo 2 >a; git add a; echo 3 >b; touch new`);

const IN_ANOTHER_MANNER = Object.keys(PRESETS).filter(
  (name) => !/^(default|plain|powerline|frame|lean|classic|rainbow)$/.test(name),
);

test.each(IN_ANOTHER_MANNER)("%s can be read on white and on black", async (name) => {
  box.config(`extends = "${name}"`);
  const faults = [];
  for (const session of ["0", "1", "2", "3"].slice(0, name.endsWith("yolo") ? 4 : 1)) {
    const env = { SSH_CONNECTION: "1", PROMPT_SESSION: session };
    const { left, right } = await draw(box, { shell: "ansi", status: 1, duration: 65_000, jobs: 2, width: 200, env });
    faults.push(...illegible(left + right));
  }
  expect(faults).toEqual([]);
});

test("a pastel would be caught", () => {
  expect(illegible("\x1b[38;5;153mmain\x1b[0m \x1b[48;5;17;38;5;153mfine")).toEqual(["main in 38;5;153"]);
});
