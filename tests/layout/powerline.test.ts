import { expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";
import { draw, marked, word } from "./support.ts";

const WORDS =
  word("a", "A", 'style = "fg:black bg:red"') +
  word("b", "B", 'style = "fg:white bg:blue"') +
  word("c", "C", 'style = "fg:white bg:blue"') +
  word("d", "D", 'style = "yellow"') +
  word("e", "E", 'style = ""') +
  "[env_var.absent]\n";
const GLYPHS = 'separator = ">"\nthin_separator = "|"\nend = ")"\nright_start = "("\nright_separator = "<"';

async function blocks(left: string, { right = "", options = "", ...request } = {}) {
  const expand = (names: string) => names.replace(/\b([a-e]|absent)\b ?/g, "${env_var.$1}");
  const formats = `format = "${expand(left)}"\nright_format = "${expand(right)}"`;
  const sides = await draw(new Sandbox(`${formats}\n${WORDS}[powerline]\n${GLYPHS}\n${options}`), {
    shell: "ansi",
    ...request,
  });
  return marked(right ? sides.right : sides.left);
}

test("separators and caps take the colours of their neighbours", async () => {
  expect(await blocks("a b", { options: 'start = "{"' })).toBe("<31>{<41;30> A <44;31>><44;37> B <34>)<0> ");
  expect(await blocks("", { right: "a b" })).toBe("<31>(<41;30> A <41;34><<44;37> B <0>");
});

test("an absent segment leaves no trace", async () => {
  expect(await blocks("absent a absent b absent")).toBe(await blocks("a b"));
  expect(await blocks("absent")).toBe("");
});

test("blocks of one colour get the thin separator, and attached ones none", async () => {
  expect(await blocks("b c")).toBe("<44;37> B | C <34>)<0> ");
  expect(await blocks("b d", { options: 'attached = "env_var.d"' })).toBe("<44;37> B <44;33>D<44;37> <34>)<0> ");
});

test("a segment with no background is given one", async () => {
  expect(await blocks("d e")).toBe("<43;30> D <100;33>><100;97> E <90>)<0> ");
});

test("after a fill blocks point left, and line up with the right prompt", async () => {
  expect(await blocks("a $fill b$line_break$character", { shell: "plain", width: 20 })).toBe(" A ) ......... ( B \n❯ ");
});

test("without colour, every join is thin", async () => {
  expect(await blocks("a b", { env: { NO_COLOR: "1" } })).toBe(" A | B | ");
});

test("it can be switched off", async () => {
  expect(await blocks("a b", { shell: "plain", options: "disabled = true" })).toBe("A B ");
});
