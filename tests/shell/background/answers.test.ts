import { expect, test } from "bun:test";
import fc from "fast-check";
import { reportedBackground } from "../../../config/terminal.ts";
import { Sandbox } from "../../support/sandbox.ts";
import { BLACK, following, WHITE } from "./fixtures.ts";

const shadeOf = (PROMPT_BACKGROUND: string) => reportedBackground({ PROMPT_BACKGROUND });

test.each([
  ["rgb:fdfd/f6f6/e3e3", "light"],
  ["rgb:00/2B/36", "dark"],
  ["rgba:ffff/ffff/ffff/0000", "light"],
  ["rgb:0/0/f", "dark"],
  ["light", "light"],
  ["unknown", undefined],
  ["rgb:ffff/ffff", undefined],
  ["", undefined],
] as const)("%p is %p", (answer, shade) => {
  expect(shadeOf(answer)).toBe(shade);
});

test("a colour has one shade, however many digits it is given in", () => {
  const level = fc.integer({ min: 0, max: 15 }).map((value) => value.toString(16));
  fc.assert(
    fc.property(fc.tuple(level, level, level), fc.integer({ min: 2, max: 4 }), (levels, digits) => {
      const longer = levels.map((each) => each.repeat(digits));
      expect(shadeOf(`rgb:${longer.join("/")}`)).toBe(shadeOf(`rgb:${levels.join("/")}`) ?? "none");
    }),
    { seed: 11 },
  );
});

test.each([
  'extends = "lean"',
  'extends = "classic"',
  'extends = "rainbow"\ncolor_scheme = "gruvbox"',
  'extends = "default"\ncolor_scheme = "solarized"',
])("the answer draws as the stated background does, and only when it was asked for: %p", (keys) => {
  const sandbox = new Sandbox();
  const draw = (background: string, PROMPT_BACKGROUND?: string) =>
    sandbox.config(`${keys}\nbackground = "${background}"`).prompt(["print"], { env: { PROMPT_BACKGROUND } }).stdout;
  const [light, dark] = [draw("light"), draw("dark")];
  expect(light).not.toBe(dark);
  expect([draw("terminal", WHITE), draw("terminal", BLACK), draw("auto", WHITE)]).toEqual([light, dark, dark]);
});

test.each([
  [{ PROMPT_SHELL: "nu" }, "not asked, since Nushell cannot"],
  [{ PROMPT_SHELL: "tcsh" }, "not asked, since tcsh cannot"],
  [{ PROMPT_SHELL: "zsh", TERM: "linux" }, "(TERM=linux) may print the question"],
  [{ PROMPT_SHELL: "zsh" }, "has not told its background"],
])("explain and doctor say why the terminal is not followed: %j", (env, reason) => {
  for (const command of ["explain", "doctor"]) {
    const text = following().prompt([command], { env }).stdout.replace(/\s+/g, " ");
    expect(text).toContain(reason);
    expect(text).toContain('taken for dark, as under "auto"');
  }
});
