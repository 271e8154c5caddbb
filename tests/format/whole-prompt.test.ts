// The rules of the language that reach across segments.
import { expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";

test.each([
  ["[a](red bg:blue)[b](fg:prev_bg bg:prev_fg)", "{44;31}a{}{41;34}b{}"],
  ["[](bg:blue)[b](prev_bg)", "{34}b{}"],
  ["[a](red) [b](prev_fg green)", "{31}a{} b"],
  ["[a](red)[b](prev_fg green)[c](bg:prev_fg)", "{31}ab{}{41}c{}"],
  ["[b](prev_fg green)", "{32}b{}"],
  ["[a](red)$line_break[b](prev_fg green)", "{31}a{}\n{32}b{}"],
  ["[a\n](red)[b](prev_fg green)", "{31}a{}\n{31}b{}"],
  ["[a](red)$fill[b](prev_fg green)", "{31}a{}{41}-=-=-{}{32}b{}"],
  ["[$jobs](red)", "{31}J{}"],
  ["a\n\n", "a"],
])("%j", async (format, expected) => {
  const box = new Sandbox('fill = { symbol = "-=", style = "bg:prev_fg" }\njobs.format = "J"');
  const output = await box.render(format, { shell: "ansi", width: 7, jobs: 1 });
  expect(output.replace(/\x1b\[0?([\d;]*)m/g, "{$1}")).toBe(expected);
});

test.each([
  ["a${fill}b${fill}c", ".", "a....b...c"],
  ["%%$fill漢", ".", "%%......漢"],
  ["a$fill\n${fill}b", ".", "a.........\n.........b"],
  ["a${fill}b", "$x", "a$x$x$x$xb"],
  ["a$fill", "漢", "a漢漢漢漢 "],
  ["a${fill}b", "\u200b", "ab"],
])("fill in %j with %j", async (format, symbol, expected) => {
  expect(await new Sandbox(`fill.symbol = '${symbol}'`).render(format, { width: 10 })).toBe(expected);
});

const SEGMENTS = `
add_newline = false
directory.format = "D"
jobs.format = "J"
character.format = "C"
status.format = "S"
env_var.x = { default = "x", format = "$env_value" }
env_var.y = { default = "y", format = "$env_value" }
username.disabled = true
container.disabled = true
netns.disabled = true
battery.disabled = true
`;

test.each([
  ["$all", "", "Dxy\nJC", ""],
  ["$all$directory", "", "xy\nJCD", ""],
  ["$all", "($jobs)", "Dxy\nC", "J"],
  ["$character", "$all", "C", "DxyJ"],
  ["a\\n$all", "", "a\nDxy\nJC", ""],
  ["${env_var.y}$all", "", "yDx\nJC", ""],
  ["$all$env_var", "", "D\nJCxy", ""],
  ["$jobs$jobs$status", "", "JJ", ""],
  ["$all", "$all", "Dxy\nJC", "DxyJC"],
  ["$all", "[", "Dxy\nJC", ""],
])("format %j beside %j", (format, right, ...expected) => {
  const box = new Sandbox(`format = "${format}"\nright_format = "${right}"${SEGMENTS}`);
  const print = (...flags: string[]) =>
    box.prompt(["print", "--wait", "--shell", "plain", "--jobs", "1", "--status", "1", ...flags]).stdout;
  expect([print(), print("--right")]).toEqual(expected);
});

test("add_newline comes before the prompt, and not before the continuation", () => {
  const box = new Sandbox('format = "a"\ncontinuation_prompt = "b"');
  expect([box.prompt(["print"]).stdout, box.prompt(["print", "--continuation"]).stdout]).toEqual(["\na", "b"]);
});

test("a raw sequence in the config is wrapped whole", async () => {
  expect(await new Sandbox().render("\x1b\\]0;title\x07a", { shell: "zsh" })).toBe("%{\x1b]0;title\x07%}a");
});
