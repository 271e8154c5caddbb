import { expect, test } from "bun:test";
import fc from "fast-check";
import { decodeDocument } from "../../src/system/documents/decode.ts";
import { parseDocument, readDocument, textAt } from "../../src/system/documents/documents.ts";
import { parseIni } from "../../src/system/documents/ini.ts";
import { outlineToml } from "../../src/system/documents/toml/outline.ts";
import { parseToml, TomlError } from "../../src/system/documents/toml/parse.ts";
import { Sandbox } from "../support/sandbox.ts";

const SAMPLES = {
  json: '{ // note\n"a": { "b": "é", }\n}',
  toml: "big = 9223372036854775807\na = {\n b = 'é',\n}",
  yaml: "base: &base\n  b: é\na:\n  <<: *base\n",
  xml: '\n<?xml version="1.0" encoding="UTF-8"?>\n<a><b>é</b></a>',
  ini: "; note\n[a]\nb = é\n",
};

test.each(Object.entries(SAMPLES))("%s reads alike however it is saved", (kind, text) => {
  const box = new Sandbox();
  const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  for (const content of [text, windows, Buffer.from(windows, "utf16le"), Buffer.from(text, "latin1")]) {
    expect(textAt(readDocument(box.files({ file: content }).path("file"), kind), "a", "b")).toBe("é");
  }
});

test("XML is read in the code page that it declares", () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="Shift_JIS"?><a>\x82\xa0</a>', "latin1");
  expect(readDocument(new Sandbox().files({ file: bytes }).path("file"), "xml")).toEqual({ a: "あ" });
});

test("a code page that breaks the syntax is named", () => {
  const box = new Sandbox().files({ file: Buffer.from('{\n"a": "\x95\\"}', "latin1") });
  expect(() => readDocument(box.path("file"), "json")).toThrow(/line 2 of .* is in a legacy code page/);
});

test("a 64-bit integer keeps its digits", () => {
  expect(parseToml("a = [-9_223_372_036_854_775_807, 1]\n9223372036854775807 = 9223372036854775807.5")).toEqual({
    a: ["-9223372036854775807", 1],
    "9223372036854775807": 2 ** 63,
  });
});

const times = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join("\n");

test.each([
  ["yaml", `a0: &a0 [x]\n${times(40, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)}`, /aliasing/],
  ["yaml", `a0: &a0 {x: 1}\n${times(5000, (n) => `a${n + 1}: &a${n + 1} {<<: *a${n}, k${n}: 1}`)}`, /too many merges/],
  [
    "xml",
    `<!DOCTYPE a [<!ENTITY e0 "x">${times(30, (n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`)}]><a>&e30;</a>`,
    /limit/,
  ],
  ["yaml", "[".repeat(500_000), /nested too deeply/],
  ["toml", times(50_000, (n) => `k${n} = 1`), /tables are too large/],
  ["json", "[".repeat(500_000), /nested too deeply/],
  ["xml", "<a>".repeat(500_000), /nested too deeply/],
  ["toml", `${"a.".repeat(200_000)}a = 1`, /nested too deeply/],
])("a %s bomb is refused (%#)", (kind, text, message) => {
  expect(() => parseDocument(text, kind)).toThrow(message);
});

test("a table of 5000 keys, and a long list of small ones, are read", () => {
  const parsed = parseToml(`${times(5000, (n) => `k${n} = 1`)}\n${times(10_000, () => "[[list]]\na = 1\nb = 2")}`);
  expect([parsed.k4999, parsed.list.length]).toEqual([1, 10_000]);
});

test("in INI, lines indented under a key are its value", () => {
  expect(parseIni("[a]\n  region = one\n  s3 =\n    region = two\n\n    [x]\n  B: 1\n[c]")).toEqual({
    a: { region: "one", s3: "region = two\n[x]", b: "1" },
    c: {},
  });
});

test("XML never reads an external entity", () => {
  const secret = new Sandbox().files({ secret: "SECRET" }).path("secret");
  expect(parseDocument(`<!DOCTYPE a [<!ENTITY e SYSTEM "file://${secret}">]><a>&e;</a>`, "xml")).toEqual({ a: "&e;" });
});

test("the outline finds each key's line", () => {
  const { root } = outlineToml(
    `a = """\n[fake] \\""" # x\n"""" # [no]\n[[t]]\n[[t]]\n[t.'u.v']\n"\\u0077" = [\n1,\n{ x.y = '''\n''', z = 1 },\n]`,
  );
  const lineOf = (...path) => path.reduce((place, key) => place?.children.get(key), root)?.line;
  expect([...root.children.keys()]).toEqual(["a", "t"]);
  const list = ["t", 1, "u.v", "w"];
  expect([lineOf("t", 0), lineOf("t", 1), lineOf(...list), lineOf(...list, 0), lineOf(...list, 1, "z")]).toEqual([
    4, 5, 7, 8, 10,
  ]);
});

test("any text parses as TOML, or is refused with a line inside it", () => {
  const pieces = [..."[]{}=.,\"'\\#\n\n a1é\0", '"""', "'''", "a = 1\n", "[t]\n", "99999999999999999999"];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 20 }), (parts) => {
      const text = parts.join("");
      let parsed: object;
      try {
        parsed = parseToml(text);
      } catch (error) {
        expect(error).toBeInstanceOf(TomlError);
        expect(error.row).toBeLessThanOrEqual(text.split("\n").length);
        expect(error.col).toBeGreaterThan(0);
        return;
      }
      expect([...outlineToml(text).root.children.keys()].sort()).toEqual(Object.keys(parsed).sort());
    }),
    { numRuns: 3000 },
  );
});

test("any bytes decode with no carriage return, and parse as INI", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => {
      const { text } = decodeDocument(Buffer.from(bytes));
      expect(text).not.toContain("\r");
      expect(Object.getPrototypeOf(parseIni(text))).toBeNull();
    }),
    { numRuns: 1000 },
  );
});
