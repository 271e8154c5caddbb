// Few terminals say what their background is, so a fixed colour has to be legible on both.
import { expect, test } from "bun:test";
import { PRESETS } from "../../config/presets/index.ts";
import { type Rgb, toRgb } from "../../src/layout/colors.ts";
import { draw, marked } from "../layout/support.ts";
import { Sandbox } from "../support/sandbox.ts";
import { GENERAL_PRESETS } from "./general.ts";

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

/** The colour that the codes give to text (3) or to its ground (4), as xterm shows it. */
function colorIn(codes: string, side: 3 | 4) {
  const indexed = codes.match(`(?:^|;)${side}8;5;(\\d+)`)?.[1];
  const named = codes.replace(/[34]8;5;\d+/g, "").match(`(?:^|;)(?:${side}|(${side + 6}))([0-7])(?:;|$)`);
  const index = indexed ? Number(indexed) : named ? Number(named[2]) + (named[1] ? 8 : 0) : undefined;
  return index === undefined ? undefined : toRgb({ kind: "indexed", index });
}

/** Each piece of text that matches, with its contrast on a white terminal. */
function contrasts(drawn: string, wanted: RegExp) {
  return [...drawn.matchAll(/\x1b\[([\d;]+)m([^\x1b]+)/g)].flatMap(([, codes, text]) => {
    if (!wanted.test(text)) return [];
    const [fg = BACKGROUNDS[1], bg = BACKGROUNDS[0]] = [colorIn(codes, 3), colorIn(codes, 4)];
    const ratio = (luminance(fg) + 0.05) / (luminance(bg) + 0.05);
    return { text, codes, contrast: Math.max(ratio, 1 / ratio) };
  });
}

const BUSY = { shell: "ansi", status: 130, duration: 65_000, jobs: 2, width: 400 } as const;
const TURNED_ON = ["time", "date", "os", "shell", "history", "files"].map((name) => `${name}.disabled = false`);

test.each(GENERAL_PRESETS)("%s can be read on a light background", async (name) => {
  box.config(`extends = "${name}"\nbackground = "light"\ncommand_timeout = 30000\n${TURNED_ON.join("\n")}`);
  const env = { SSH_CONNECTION: "1", VIRTUAL_ENV: "/x/api", NNNLVL: "1" };
  for (const status of [0, 130]) {
    const { left, right } = await draw(box, { ...BUSY, status, env });
    const pieces = contrasts(left + right, /[^\s\ue0b0\ue0b2░▒▓]/);
    expect(pieces.length).toBeGreaterThan(10);
    expect(pieces.filter(({ contrast }) => contrast < 4.5)).toEqual([]);
  }
});

test.each(["classic", "rainbow"])("a failure under %s can be read in any theme", async (name) => {
  box.config(`extends = "${name}"`);
  const [failure] = contrasts((await draw(box, BUSY)).left, /INT/);
  expect(failure.codes).toMatch(/^48;5;\d{3};38;5;\d{3}$/);
  expect(failure.contrast).toBeGreaterThan(4.5);
});

test.each([
  ['extends = "lean"', "<38;5;178>a<33>b<38;2;255;255;0>c<0>", {}],
  ['extends = "lean"\nbackground = "dark"', "<38;5;178>a<33>b<38;2;255;255;0>c<0>", { COLORFGBG: "0;15" }],
  ['extends = "lean"', "<38;5;94>a<33>b<38;2;255;255;0>c<0>", { COLORFGBG: "0;15" }],
  ['extends = "lean"\nbackground = "light"', "<38;5;94>a<38;5;58>b<38;2;255;255;0>c<0>", {}],
  ['background = "light"', "<38;5;178>a<33>b<38;2;255;255;0>c<0>", {}],
  [
    'extends = "lean"\nbackground = "light"\nlight_palette = "day"\npalettes.day.yellow = 178',
    "<38;5;178>ab<38;2;255;255;0>c<0>",
    {},
  ],
])("which colours are darkened under %j", async (keys, expected, env) => {
  const plain = new Sandbox(`format = "[a](178)[b](yellow)[c](#ffff00)"\n${keys}`);
  const drawn = marked((await draw(plain, { shell: "ansi", env })).left);
  expect(drawn).toBe(expected);
});
