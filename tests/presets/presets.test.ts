import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describePreset, PRESETS } from "../../config/presets/index.ts";
import { ROOT } from "../../scripts/build.ts";
import { variantOf } from "../../scripts/preset-kinds.ts";
import { checkConfig } from "../../src/engine/check-config.ts";
import { loadPreset } from "../../src/engine/load-preset.ts";
import { cellWidth } from "../../src/format/text.ts";
import { makeRequest } from "../../src/request/request.ts";
import { draw, marked } from "../layout/support.ts";
import { Sandbox } from "../support/sandbox.ts";

const NAMES = Object.keys(PRESETS);
const BUSY = { status: 130, duration: 65_000, jobs: 2 };

test.each(NAMES)("%s has no problem, is in the gallery, and fits narrow terminals", async (name) => {
  const box = new Sandbox(`extends = "${name}"`).cd("a-rather-long-name/another-one/and-the-last-of-them");
  expect(checkConfig(loadPreset(name, makeRequest({ directory: "/", env: {} })))).toEqual([]);
  expect(readFileSync(join(ROOT, "docs/reference/presets.md"), "utf8")).toContain(describePreset(name));
  expect(readFileSync(join(ROOT, `docs/images/${variantOf(name) ?? name}.svg`), "utf8")).toStartWith("<svg");
  for (const width of [20, 40]) {
    const { left } = await draw(box, { ...BUSY, width, env: { SSH_CONNECTION: "1" } });
    for (const line of left.split("\n")) expect(cellWidth(line)).toBeLessThanOrEqual(width);
  }
});

test("the default keeps glyphs of ambiguous width off the input line", async () => {
  const box = new Sandbox('extends = "default"').cd("1/2/3/4/5/6");
  for (const request of [{}, BUSY, { keymap: "normal" as const }, { env: { PROMPT_MINIMAL: "1" }, width: 12 }]) {
    const { left, right } = await draw(box, request);
    const input = left.split("\n").at(-1) + right;
    expect(Bun.stringWidth(input, { ambiguousIsNarrow: false })).toBe(Bun.stringWidth(input));
  }
});

test("presets show the changes in Mercurial and Subversion too", async () => {
  const box = new Sandbox().files({ new: "" });
  const shown = async (name: string) => Object.values(await draw(box.config(`extends = "${name}"`))).join("\t");
  box.sh("hg init");
  expect(await shown("default")).toContain("~/project default ? \n");
  expect(await shown("zygal")).toContain(" default % \n");
  expect(await shown("minimal")).toEndWith(" default");
  box.sh('svnadmin create ~/svn; svn mkdir -qm m "file://$HOME/svn/trunk"; svn co -q "file://$HOME/svn/trunk" ~/copy');
  box.cd("~/copy").files({ new: "" });
  expect(await shown("default")).toContain("~/copy trunk ? \n");
  expect(await shown("yazpt")).toStartWith("[~/copy trunk ⚑]");
});

test("zygal's four schemes differ in colour", async () => {
  const schemes = NAMES.filter((name) => name.startsWith("zygal"));
  const backgrounds = [];
  for (const name of schemes) {
    const { left } = await draw(new Sandbox(`extends = "${name}"`), { shell: "ansi" });
    backgrounds.push(/<48;5;(\d+)/.exec(marked(left))?.[1]);
  }
  expect(backgrounds).toEqual(["202", "33", "34", "88"]);
});

test("`prompt preset` lists, prints and draws them", () => {
  const box = new Sandbox('format = "not a preset"');
  expect(box.prompt(["preset", "--list"]).stdout).toBe(`${NAMES.join("\n")}\n`);
  expect(box.prompt(["preset"]).stdout).toMatch(/^pure +In the manner of Pure/m);
  expect(box.prompt(["preset", "pure"]).stdout).toBe(PRESETS.pure as string);
  const all = box.prompt(["preset", "--preview"]).stdout;
  for (const name of NAMES) expect(all).toContain(`${name}  ${describePreset(name)}\n`);
  const one = box.prompt(["preset", "compact", "--preview", "--status", "1", "--terminal-width", "30"]).stdout;
  expect(one.split("\n").slice(1)).toEqual([`~/project${" ".repeat(17)}1 ↵`, ""]);
});

test("a mistyped preset gets a hint", () => {
  const { code, stderr } = new Sandbox().prompt(["preset", "puer"]);
  expect(code).toBe(2);
  expect(stderr).toMatch(/unknown preset "puer".*pure/);
});
