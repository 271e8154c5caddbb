import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { bothWays, drawnByEngine } from "../export/support.ts";
import { Sandbox } from "../support/sandbox.ts";

const PRESETS = readdirSync(`${import.meta.dir}/../../config/presets`).flatMap(
  (name) => name.match(/.*(?=\.toml$)/) ?? [],
);
/** What Emacs's TRAMP waits for. */
const TRAMP = /(^|\n)[^#$%>\n]*[#$%>] *$/;

const box = new Sandbox();
box.sh("git init -q; echo 1 >a; git add a; git commit -qm a; echo 2 >a; git stash -q; rm a; touch new");

test.each(PRESETS)("%s ends as TRAMP expects on a dumb terminal, and is ASCII on the Linux console", async (preset) => {
  box.config(`extends = "${preset}"`);
  for (const status of [0, 1]) {
    box.env.TERM = "dumb";
    expect(await drawnByEngine(box, "fish", { status })).toMatch(TRAMP);
    box.env.TERM = "linux";
    expect(await drawnByEngine(box, "fish", { status })).toMatch(/^[\0-\x7f]+$/);
  }
});

test.each([
  ["a > ", "a > "],
  ["a ❯ ", "a ❯ > "],
  ["1% done > ", "1% done > \n> "],
])("%j becomes %j on a dumb terminal, in an export too", async (format, expected) => {
  box.config(`charset = "unicode"\nformat = "${format}"`).env.TERM = "dumb";
  const { scripts, engine } = await bothWays(box);
  expect(engine.fish).toBe(expected);
  expect(scripts).toEqual(engine);
});
