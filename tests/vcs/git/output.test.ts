import { expect, test } from "bun:test";
import fc from "fast-check";
import { ALL, clone, residentPrompt } from "./support.ts";

const WORDS = ["\0", "\0", "\n", " ", "local", "global", "file:", "include.path", "remote.a.url", "filter.a.clean"];
const MORE = [
  "refs/heads/main\0",
  "../",
  "[gone]",
  "[ahead 1",
  ", behind 99999999999999999999999]",
  "\x1b[2J",
  "\ufffd",
];
const garbage = fc.array(fc.constantFrom(...WORDS, ...MORE), { maxLength: 24, size: "max" }).map((all) => all.join(""));

test.each(["--show-scope", "for-each-ref"])("any output of git %s leaves a prompt of plain text", async (word) => {
  const box = clone("git.watch = false\ngit.rescan_interval = 0");
  box.tool("git", `case "$*" in *${word}*) exec cat ~/output;; esac; exec ${Bun.which("git")} "$@"`);
  await fc.assert(
    fc.asyncProperty(garbage, async (output) => {
      box.files({ "~/output": output });
      const { text, reasons } = await residentPrompt(box, ALL);
      expect(text).toMatch(/^on \S+ main[^\x00-\x1f]*$/);
      expect(text + reasons).not.toMatch(/undefined|NaN|is not a function/);
    }),
    { numRuns: 30 },
  );
});
