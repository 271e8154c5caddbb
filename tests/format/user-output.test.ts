import { expect, test } from "bun:test";
import fc from "fast-check";
import { spansWidth } from "../../src/format/span.ts";
import { userOutputSpans } from "../../src/format/user-output.ts";
import { encode } from "../../src/shell/encode.ts";
import { Sandbox } from "../support/sandbox.ts";

const OPEN = "\x1b]8;;https://example.org/a%20b\x1b\\";
const CLOSE = "\x1b]8;;\x1b\\";

test.each([
  "\x1b[31mword\x1b(B\x1b[m",
  "\x1b[38:2::1:2:3mword\x1b[m\x0f",
  "\x1b[5 qword",
  `${OPEN}word${CLOSE}`,
  "\x1b]8;id=1;file:///caf\u00e9\x07word\x1b]8;;\x07",
])("%j passes, and has the width of its word", (text) => {
  expect(encode(userOutputSpans(text), "ansi")).toBe(text);
  expect(spansWidth(userOutputSpans(text))).toBe(4);
});

test.each([
  ["\x1b[01m\x1b[Kword", "\x1b[01mword"],
  [`${OPEN}word`, `${OPEN}word${CLOSE}`],
  ["\x1b[2A\x1b[6n\x1b[c\x1b[>4m\x1b(0", "^[[2A^[[6n^[[c^[[>4m^[(0"],
  ["\x1b]52;c;?\x07\x1b]11;?\x1b\\", "^[]52;c;?^G^[]11;?^[\\"],
  ["\x1b]8;;x\x1b[6n\x07", "^[]8;;x^[[6n^G"],
  ["\x1b]8;;x\x9c\x9b6n\x07", "^[]8;;x<009c><009b>6n^G"],
])("%j becomes %j", (text, expected) => expect(encode(userOutputSpans(text), "ansi")).toBe(expected));

test("no other control character ever gets through", () => {
  const piece = fc.constantFrom(..."\x1b[]();:?0869mnqAKB\\\x07\x0f\r\b\x9b ", "\x1b[", "\x1b]8;;", "\x1b\\");
  const allowed = /\x1b\[[\d;:]*m|\x1b\[\d? q|\x1b\(B|\x0f|\x1b\]8;[ -~]*?(\x07|\x1b\\)/g;
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 16 }), (text) => {
      expect(encode(userOutputSpans(text), "ansi").replace(allowed, "")).toMatch(/^[ -~]*$/);
    }),
    { numRuns: 2000 },
  );
});

test("a command's tput and a variable's link are marked as having no width, and a path stays text", async () => {
  const box = new Sandbox(`
    custom.a = { format = "$output", when = true, shell = "sh", command = "tput setaf 1; printf red; tput sgr0" }
    env_var.X.format = "$env_value"`);
  expect(await box.render("$custom")).toBe("red");
  expect(await box.render("$env_var", { shell: "zsh", env: { X: `${OPEN}50%${CLOSE}` } })).toBe(
    `%{${OPEN.replace("%", "%%")}%}50%%%{${CLOSE}%}`,
  );
  expect(await box.render("$env_var", { shell: "ansi", env: { X: "/tmp/\x1b[8mx" } })).toBe("/tmp/^[[8mx");
});
