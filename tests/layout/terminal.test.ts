import { describe, expect, test } from "bun:test";
import { chmodSync, chownSync } from "node:fs";
import { Sandbox } from "../support/sandbox.ts";
import { marked, word } from "./support.ts";

async function styled(format: string, config = "", request = {}) {
  return marked(await new Sandbox(config).render(format, { shell: "ansi", ...request }));
}

test.each([
  [{}, "", "<1;38;2;255;135;0>a<38;5;111>b<0>"],
  [{ TERM_PROGRAM: "Apple_Terminal" }, "", "<1;38;5;208>a<38;5;111>b<0>"],
  [{ TERM: "screen-256color", STY: "1", COLORTERM: "truecolor" }, "", "<1;38;5;208>a<38;5;111>b<0>"],
  [{ TERM: "linux" }, "", "<1;93>a<94>b<0>"],
  [{}, "color_depth = 16", "<1;93>a<94>b<0>"],
  [{ NO_COLOR: "1" }, "", "<1>a<0>b"],
  [{ NO_COLOR: "" }, "color_depth = 256", "<1;38;5;208>a<38;5;111>b<0>"],
  [{ NO_COLOR: "1" }, "color_depth = true", "<1;38;2;255;135;0>a<38;5;111>b<0>"],
  [{ TERM: "dumb" }, "color_depth = true", "ab"],
])("colours with %j and %j", async (env, config, expected) => {
  expect(await styled("[a](bold #ff8700)[b](111)", config, { env })).toBe(expected);
});

test("text does not vanish when its two colours fall back to one", async () => {
  expect(await styled("[a](fg:#303030 bg:#101010)", "color_depth = 16")).toBe("<40;97>a<0>");
});

test("raw sequences lose their colours under NO_COLOR, and all goes on a dumb terminal", async () => {
  const format = "\x1b\\[31ma\x1b\\]0;title\x07";
  expect(await styled(format, "", { env: { NO_COLOR: "1" } })).toBe("a\x1b]0;title\x07");
  expect(await styled(format, "", { env: { TERM: "dumb" } })).toBe("a");
});

test.each([
  [undefined, "", "<31>a<32>b<0>"],
  ["15;0", "", "<31>a<32>b<0>"],
  ["0;default;15", "", "<34>a<32>b<0>"],
  ["0;15", 'background = "dark"', "<31>a<32>b<0>"],
  [undefined, 'background = "light"', "<34>a<32>b<0>"],
])("the palette with COLORFGBG %j and %j", async (COLORFGBG, line, expected) => {
  const palettes = 'palettes = { night = { one = "red", two = "green" }, day = { one = "blue" } }';
  const config = `palette = "night"\nlight_palette = "day"\n${palettes}\n${line}`;
  expect(await styled("[a](one)[b](two)", config, { env: { COLORFGBG } })).toBe(expected);
});

describe("ASCII", () => {
  test.each([
    [{ env: { LANG: undefined } }, "❯ "],
    [{ env: { LANG: "en_GB.utf8" } }, "❯ "],
    [{ env: { LC_ALL: "C" } }, "> "],
    [{ env: { LC_CTYPE: "de_DE.ISO-8859-1" } }, "> "],
    [{ env: { LC_ALL: "C" }, utf8: true }, "❯ "],
    [{ utf8: false }, "> "],
  ])("with %j the character is %j", async (request, expected) => {
    expect(await new Sandbox().render("$character", request)).toBe(expected);
  });

  test("an icon becomes its segment's name, and a name keeps what it can", async () => {
    const box = new Sandbox(
      'charset = "ascii"\n[env_var.snake]\nsymbol = "🐍 "\ndefault = "3"\nformat = "$symbol$env_value"',
    );
    expect(await box.cd("~/café 日本").render("$directory$env_var ⇡…")).toBe("~/cafe ?? snake 3 ^...");
  });
});

describe("styles by mode", () => {
  const config = word(
    "a",
    "A",
    'style = "bold blue"\nstyle_when = { ssh = "green", sudo = "red", jobs = "underline", failed = "bg:red" }',
  );

  test.each([
    [{}, "<1;34>A"],
    [{ env: { SSH_TTY: "/dev/pts/1" } }, "<1;32>A"],
    [{ env: { SSH_TTY: "/dev/pts/1", SUDO_USER: "me" } }, "<1;31>A"],
    [{ jobs: 1, status: 1 }, "<1;4;41;34>A"],
  ])("%j", async (request, expected) => {
    expect(await styled("$env_var", config, request)).toBe(`${expected}<0> `);
  });

  test("root, and whose folder it is", async () => {
    const isRoot = process.geteuid?.() === 0;
    const box = new Sandbox(
      word("a", "A", 'style = ""\nstyle_when = { owned = "blue", writable = "yellow", root = "bold" }'),
    );
    expect(marked(await box.render("$env_var", { shell: "ansi" }))).toStartWith(isRoot ? "<1;34>A" : "<34>A");
    chmodSync(box.directory, 0o777);
    if (isRoot) chownSync(box.directory, 65534, 65534);
    const directory = isRoot ? box.directory : "/tmp";
    expect(marked(await box.render("$env_var", { shell: "ansi", directory }))).toStartWith(
      isRoot ? "<1;33>A" : "<33>A",
    );
  });
});
