import { expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";

const SLOTS =
  "000000 1e1e10 222222 333333 444444 555555 666666 777777 AB4642 999999 aaaaaa bbbbbb cccccc dddddd eeeeee ffffff";
const rows = (write: (slot: string, hex: string) => string) =>
  SLOTS.split(" ")
    .map((hex, index) => write(`base0${index.toString(16).toUpperCase()}`, hex))
    .join("\n");

/** The prompt of a config that extends the imported palette. */
function drawnWith(box: Sandbox, source: string, format: string) {
  const { stdout, stderr } = box.prompt(["palette", source]);
  expect(stderr).toBe("");
  box.files({ "~/.config/prompt/colors.toml": stdout }).config('extends = "colors.toml"\ncolor_depth = "true"');
  const drawn = box.prompt(["print", "--shell", "ansi", "--wait", "--format", format]);
  expect(drawn.stderr).toBe("");
  return drawn.stdout;
}

test.each([
  ["old", `scheme: "Test"\n${rows((slot, hex) => `${slot}: ${hex} # note`)}`],
  ["new", `system: "base16"\npalette:\n${rows((slot, hex) => `  ${slot}: "#${hex}"`)}`],
])("a base16 scheme in the %s layout recolours the standard names", (_, scheme) => {
  const drawn = drawnWith(new Sandbox().files({ "s.yaml": scheme }), "s.yaml", "[x](fg:red bg:base01)");
  expect(drawn).toContain("48;2;30;30;16;38;2;171;70;66mx");
});

test.each([
  [
    "airline",
    "let g:airline_theme = 'own'",
    { "~/.vim/autoload/airline/themes/own.vim": "let g:airline#themes#own#palette = {'normal': {'airline_a': g:a}}\n" },
  ],
  [
    "lightline",
    "let g:colors = {'normal': {'left': [g:a]}}",
    { "~/.vim/autoload/lightline.vim": "function! lightline#palette()\nreturn g:colors\nendfunction\n" },
  ],
])("the %s theme that the vimrc computes colours the directory", (plugin, theme, files) => {
  const box = new Sandbox().files({ ...files, "~/.vimrc": `let g:a = ['#0000' . '5f', '', 17, 190]\n${theme}\n` });
  expect(drawnWith(box, plugin, "$directory")).toContain("48;5;190;38;2;0;0;95m");
});

test("names what is wrong with a source", () => {
  const box = new Sandbox().files({ "s.yaml": "base00: 000000\nbase01: red" });
  expect(box.prompt(["palette", "s.yaml"]).stderr).toContain("base01 is not given as six hexadecimal digits");
  expect(box.prompt(["palette", "none"]).stderr).toContain("neither a readable file nor airline or lightline");
  expect(box.prompt(["palette", "lightline"]).stderr).toContain("does your vimrc load lightline?");
});
