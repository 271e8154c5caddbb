import { describe, expect, test } from "bun:test";
import fc from "fast-check";
import { bindVariables, evaluate, evaluateText } from "../../src/format/evaluate.ts";
import { FormatError, parseFormat } from "../../src/format/parse.ts";
import { NEWLINE } from "../../src/format/span.ts";
import { parseStyle, styleReader } from "../../src/format/style.ts";
import { fromSpans, markup, nested } from "../../src/format/value.ts";
import { encode } from "../../src/shell/encode.ts";
import { styleSequence } from "../../src/shell/sgr.ts";

const VARIABLES = {
  a: "A",
  empty: "",
  space: " ",
  zwsp: "\u200b",
  zero: 0,
  "dotted.name": "D",
  branch: "hidden",
  hostile: "[$a](red)",
  style: "green",
  literal: markup("L"),
  meta: markup("<$a>"),
  outer: markup("<$literal>"),
  painted: markup("x[y](blue)"),
  blank: nested("[](red)"),
  item: nested("x[y](none)[z]()[w](nosuch)"),
  newline: fromSpans([NEWLINE]),
  fill: fromSpans([{ kind: "fill", text: "." }]),
  nofill: fromSpans([{ kind: "fill", text: "" }]),
};
const bindings = bindVariables(VARIABLES, { styleVariable: () => undefined, readStyle: styleReader({}) });

/** Colour codes as {31}, and a reset as {}. */
function show(source: string) {
  return encode(evaluate(source, bindings), "ansi").replace(/\x1b\[0?([\d;]*)m/g, "{$1}");
}

describe("grammar", () => {
  test.each([
    ["$a$a-${a}b", "AA-Ab"],
    ["${dotted.name} $a.name", "D A.name"],
    ["\\$\\[\\]\\(\\)\\\\ 100% {}", "$[]()\\ 100% {}"],
    ["$unknown$constructor$__proto__", ""],
    ["$hostile", "[$a](red)"],
    [`${"(".repeat(64)}$a${")".repeat(64)}`, "A"],
  ])("%s", (source, expected) => expect(show(source)).toBe(expected));

  test.each([
    "$",
    "$1",
    "${}",
    "${a",
    "${a(}",
    "\\n",
    "a\\",
    "[a]",
    "[a] (red)",
    "[a](red",
    "[a]([b])",
    "[a](\\$)",
    "(a",
    "a)",
    "]",
    "[a)",
  ])("%s is refused", (source) => expect(() => parseFormat(source)).toThrow(/^at character \d+, /));

  test.each(["(", "["])("a million of %s are refused at the limit", (opener) => {
    expect(() => parseFormat(opener.repeat(1e6))).toThrow("nested over 64 deep");
  });
});

test.each([
  ["(x$a$empty)", "xA"],
  ["(x$empty$unknown)", ""],
  ["(x)", ""],
  ["([x]($style))", ""],
  ["(x[($a)]())", "xA"],
  ["(x$space)(y$zwsp)(z$zero)", "x y\u200bz0"],
  ["(x$blank)", ""],
  ["(x$newline)", "x\n"],
  ["(x$fill)(y$nofill)", "x."],
  ["(x$literal)", ""],
  ["(x$meta)", "x<A>"],
  ["$outer", "<>"],
  ["(x$a(y$empty))", "xA"],
  ["[x$empty]()", "x"],
])("conditional %j", (source, expected) => expect(show(source)).toBe(expected));

describe("nested styles", () => {
  test.each([
    ["[[x](red)](bold bg:blue)", "{31}x{}"],
    ["[(x$a)](red)", "{31}xA{}"],
    ["[$painted](red)", "{31}x{}{34}y{}"],
    ["[[x](none)[y](nosuch)](red)", "xy"],
    ["[$item](red)", "{31}xy{}z{31}w{}"],
    ["[x](bold $style)", "{1;32}x{}"],
    ["[x](bg:${style})", "{42}x{}"],
    ["[x](red $unknown)", "{31}x{}"],
    ["[x]($branch)", "x"],
  ])("%s", (source, expected) => expect(show(source)).toBe(expected));

  test("an empty group leaves a span, and one with an unset variable does not", () => {
    expect(evaluate("[](red)", bindings)).toMatchObject([{ text: "", style: { fg: { index: 1 } } }]);
    expect(evaluate("[$unknown](red)", bindings)).toEqual([]);
  });
});

describe("style words", () => {
  const palette = { red: "#010203", mine: "Bright-Blue", broken: "nosuch", blue: "nosuch", gray: "7", 5: "red" };
  const codes = (source: string, colors = {}) => {
    const style = parseStyle(source, colors);
    return style && styleSequence(style).slice(2, -1);
  };
  test.each([
    ["", ""],
    ["bold italic underline dimmed inverted blink hidden strikethrough", "1;2;3;4;5;7;8;9"],
    ["  BG:Bold\tFG:RED\n", "1;31"],
    ["bold none red", undefined],
    ["fg:none bold", undefined],
    ["#A0b1C2 bg:255", "48;5;255;38;2;160;177;194"],
    ["256", undefined],
    ["#12345", undefined],
    ["nosuch red", undefined],
    ["bg:red bg:nosuch bold", "1"],
    ["bg:red bg:none green", "32"],
    ["red green bg:red bg:bright-white", "107;32"],
    ["magenta bg:bright-magenta", "105;35"],
    ["gray bg:grey", "100;90"],
    ["bright red bg:bright blue", "104;91"],
    ["#abc", "38;2;170;187;204"],
  ])("%j", (source, expected) => expect(codes(source)).toBe(expected));

  test.each([
    ["red", "38;2;1;2;3"],
    ["MINE", "94"],
    ["broken", undefined],
    ["blue", undefined],
    ["gray", "38;5;7"],
    ["5", "38;5;5"],
    ["constructor", undefined],
  ])("%j with a palette", (source, expected) => expect(codes(source, palette)).toBe(expected));
});

describe("fuzzing", () => {
  const joined = (pieces: string[], separator: string) =>
    fc
      .array(
        fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...pieces) }, fc.string({ unit: "binary", maxLength: 2 })),
        { maxLength: 16 },
      )
      .map((parts) => parts.join(separator));

  test("any format renders, or is refused with a position inside it", () => {
    const pieces = [..."$[](){}\\ \nx", "$a", "$meta", "$item", "](red)", "]($style)", "($a)", "[x](bold)"];
    fc.assert(
      fc.property(joined(pieces, ""), (source) => {
        try {
          parseFormat(source);
        } catch (error) {
          expect(error).toBeInstanceOf(FormatError);
          expect(Number(/\d+/.exec(error.message)[0])).toBeLessThanOrEqual(source.length + 1);
          return;
        }
        expect(evaluateText(`[${source}](red)`, VARIABLES)).toBe(evaluateText(source, VARIABLES));
      }),
      { numRuns: 3000 },
    );
  });

  test("escaped text, and any value, come out as they went in", () => {
    fc.assert(
      fc.property(joined([..."$[]()\\\n\x1b"], ""), (text) => {
        expect(evaluateText(text.replace(/[$[\]()\\]/g, "\\$&"), {})).toBe(text);
        expect(evaluateText("$text", { text })).toBe(text);
      }),
      { numRuns: 1000 },
    );
  });

  test("any style gives one well-formed sequence or none, whatever its spacing", () => {
    const words = "bold none red bg:red bright fg: bg: #fff #00ff0g 255 256 -1 prev_bg bg:prev_fg __proto__".split(" ");
    fc.assert(
      fc.property(joined(words, " "), (source) => {
        expect(styleSequence(parseStyle(source, {}))).toMatch(/^(\x1b\[\d{1,3}(;\d{1,3})*m)?$/);
        expect(parseStyle(source.replaceAll(" ", " \t"), {})).toEqual(parseStyle(source, {}));
      }),
      { numRuns: 3000 },
    );
  });
});
