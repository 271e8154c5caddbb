import { expect, test } from "bun:test";
import { parse as parseStrictly } from "@iarna/toml";
import fc from "fast-check";
import { setTomlKey, unsetTomlKey } from "../../src/system/documents/toml/edit.ts";
import { editBytes } from "../../src/system/documents/toml/encoding.ts";

test.each([
  ["a value", "a   =  1  # why\n", ["a"], 2, "a   =  2  # why\n"],
  ["single quotes", "a = 'x'\n", ["a"], "y", "a = 'y'\n"],
  ["a backslash", 'a = "x"\n', ["a"], "\\$", "a = '\\$'\n"],
  ["a long string", 'a = """\n[b]\nc = 1 # no\n"""\nd = 1\n', ["a"], "x", 'a = "x"\nd = 1\n'],
  ["a look-alike", "a = '''\n[b]\n'''\n", ["b", "c"], 1, "a = '''\n[b]\n'''\n\n[b]\nc = 1\n"],
  ["a list with comments", "a = [\n  1, # one\n]\n", ["a"], [2], "# one\na = [2]\n"],
  ["a list's next member", "a = [\n  1 # one\n]\n", ["a", 1], 2, "a = [\n  1, # one\n  2\n]\n"],
  ["a root key", "# top\n\n# of t\n[t]\n", ["a"], 1, "# top\n\na = 1\n\n# of t\n[t]\n"],
  ["under a schema", "#:schema x\n[t]\n", ["a"], 1, "#:schema x\na = 1\n\n[t]\n"],
  ["a table's key", "[t]\n  a = 1\n\n# of u\n[u]\n", ["t", "b"], 2, "[t]\n  a = 1\n  b = 2\n\n# of u\n[u]\n"],
  ["dotted keys", "t.a = 1\nz = 1\n", ["t", "b"], 2, "t.a = 1\nt.b = 2\nz = 1\n"],
  ["an inline table", "t = { a = 1 }\n", ["t", "b"], 2, "t = { a = 1, b = 2 }\n"],
  ["one of TOML 1.1", "t = {\n  a = 1,\n}\n", ["t", "b"], 2, "t = {\n  a = 1,\n  b = 2,\n}\n"],
  ["a quoted key", '[t]\n"a.b" = 1\n', ["t", "a.b"], 2, '[t]\n"a.b" = 2\n'],
  ["beside [[when]]", "[[when]]\nt.a = 1\n", ["t", "a"], 2, "[[when]]\nt.a = 1\n\n[t]\na = 2\n"],
  ["inside it", "[[when]]\n[[when]]\n", ["when", 0, "t", "a"], 2, "[[when]]\nt.a = 2\n[[when]]\n"],
  ["another of them", "[[when]]\n", ["when", 1, "ssh"], true, "[[when]]\n\n[[when]]\nssh = true\n"],
  ["no last line ending", "a = 1", ["b"], 2, "a = 1\nb = 2"],
])("set: %s", (_, before, path, value, after) => expect(setTomlKey(before, path, value)).toBe(after));

test.each([
  ["a = 1 # why\nb = 2\n", ["a"], "# why\nb = 2\n"],
  ["t = { a = 1, b = 2 }\n", ["t", "a"], "t = { b = 2 }\n"],
  ["t = { a = 1, b = 2 }\n", ["t", "b"], "t = { a = 1 }\n"],
  ["a = 1\n\n[t]\nb = 1\n\n[t.u]\n\n[v]\n", ["t"], "a = 1\n\n[v]\n"],
  ["[[w]]\na = 1\n[w.t]\nb = 1\n[[w]]\na = 2\n", ["w", 0], "[[w]]\na = 2\n"],
  ["a = 1\n", ["b"], "a = 1\n"],
])("unset in %j of %j", (before, path, after) => expect(unsetTomlKey(before, path)).toBe(after));

test("a path that does not fit is refused with the reason", () => {
  expect(() => setTomlKey("[[w]]\n", ["w", "a"], 1)).toThrow("w is a list; name a member, as in w[0]");
  expect(() => setTomlKey("[[w]]\n", ["w", 2, "a"], 1)).toThrow("the next place in w is 1, not 2");
  expect(() => setTomlKey("a = ", ["a"], 1)).toThrow("line 1");
});

const key = fc.constantFrom("a", "b", "c", "x.y", "é ]", "#", "");
const text = fc.string({ unit: fc.constantFrom(..."a #=[]{},.'\"\\\né😀\t\x1b"), maxLength: 6 });
const scalar = fc.oneof(text, fc.integer(), fc.boolean());
const { table, value } = fc.letrec((tie) => ({
  table: fc.dictionary(key, tie("value"), { maxKeys: 3, noNullPrototype: true }),
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    tie("table"),
    tie("table"),
    fc.array(scalar, { maxLength: 3 }),
    fc.array(tie("table"), { maxLength: 2 }),
  ),
}));
const isTable = (each) => typeof each === "object" && !Array.isArray(each);

/** Writes values in one of the many ways that people do, with numbered comments. */
function written(values, choose: (count: number) => number) {
  let comments = 0;
  const comment = () => (choose(3) ? "" : ` # c${comments++}; a = "[`);
  const name = (each) => (/^\w+$/.test(each) && choose(3) ? each : choose(2) ? `"${each}"` : `'${each}'`);
  const dotted = (keys) => keys.map(name).join(choose(4) ? "." : " . ");
  const pairs = (keys, each) =>
    isTable(each) && Object.keys(each).length > 0 && choose(2)
      ? Object.entries(each).flatMap(([inner, member]) => pairs([...keys, inner], member))
      : [`${dotted(keys)}${choose(3) ? " = " : "="}${inline(each)}`];
  const inline = (each) => {
    if (isTable(each)) return `{ ${Object.entries(each).flatMap(([inner, member]) => pairs([inner], member))} }`;
    if (Array.isArray(each)) {
      return choose(2)
        ? `[${each.map(inline)}]`
        : `[\n${each.map((one) => `  ${inline(one)},${comment()}\n`).join("")}]`;
    }
    if (typeof each !== "string" || choose(2)) return JSON.stringify(each);
    if (!/['\x1b]/.test(each)) return `'''\n${each}'''`;
    return `"""\\\n  ${JSON.stringify(each).slice(1, -1).replace(/^ /, "\\u0020")}"""`;
  };
  const body = (keys, each) => {
    let [own, later] = ["", ""];
    for (const [inner, member] of Object.entries(each)) {
      const path = [...keys, inner];
      if (isTable(member) && choose(3)) {
        const inside = body(path, member);
        later += inside.startsWith("\n[") && choose(2) ? inside : `\n[${dotted(path)}]${comment()}\n${inside}`;
      } else if (Array.isArray(member) && isTable(member[0]) && choose(3)) {
        for (const one of member) later += `\n[[${dotted(path)}]]${comment()}\n${body(path, one)}`;
      } else for (const pair of pairs([inner], member)) own += `${choose(3) ? "" : "  "}${pair}${comment()}\n`;
    }
    return own + later;
  };
  return body([], values);
}

/** A walk that may end on an old key, or go on to new ones. */
function pathIn(values, choose: (count: number) => number) {
  const path = [];
  for (let inner = values; path.length === 0 || (path.length < 5 && choose(4)); inner = inner?.[path.at(-1)]) {
    const keys = [...(isTable(inner) ? Object.keys(inner) : []), "new"];
    const startsList = inner === undefined && choose(4) === 0;
    path.push(Array.isArray(inner) ? choose(inner.length + 1) : startsList ? 0 : keys[choose(keys.length)]);
  }
  return path;
}

function withValue(inner, [first, ...below], put) {
  if (first === undefined) return put;
  const copy = typeof first === "number" ? [...(inner ?? [])] : { ...(isTable(inner) ? inner : {}) };
  copy[first] = withValue(copy[first], below, put);
  return copy;
}

function without(inner, [first, ...below]) {
  if (typeof inner !== "object" || !Object.hasOwn(inner, first)) return inner;
  if (below.length > 0) return withValue(inner, [first], without(inner[first], below));
  if (Array.isArray(inner)) return inner.toSpliced(first, 1);
  return Object.fromEntries(Object.entries(inner).filter(([each]) => each !== first));
}

/** A table or list that only its members spelled out goes with the last of them. */
function pruned(each) {
  if (typeof each !== "object") return each;
  if (Array.isArray(each)) return each.map(pruned);
  const entries = Object.entries(each).map(([name, member]) => [name, pruned(member)]);
  return Object.fromEntries(entries.filter(([, member]) => typeof member !== "object" || Object.keys(member).length));
}

const read = (toml: string) => JSON.parse(JSON.stringify(parseStrictly(toml)));
const commentsIn = (toml: string) => (toml.match(/# c\d+; a = "\[/g) ?? []).sort();
const choices = fc.infiniteStream(fc.noBias(fc.nat(59)));
const numRuns = 1500 * Number(process.env.TEST_SCALE ?? 1);

test("set changes one value and keeps every comment, as another parser reads it", () => {
  const property = fc.property(table, value, choices, (values, put, stream) => {
    const choose = (count: number) => stream.next().value % count;
    const [before, path] = [written(values, choose), pathIn(values, choose)];
    // A [[list]] holds only tables.
    const addsOther = (step, at) =>
      typeof step === "number" && (path[at + 1] === 0 || (at === path.length - 1 && !isTable(put)));
    fc.pre(!before.includes("[[") || !path.some(addsOther));
    const after = setTomlKey(before, path, put);
    expect(read(after), `${before}\n${path}\n${after}`).toEqual(withValue(values, path, put));
    expect(commentsIn(after)).toEqual(commentsIn(before));
  });
  fc.assert(property, { numRuns, includeErrorInReport: true });
});

test("unset removes one value and keeps every comment, as another parser reads it", () => {
  const property = fc.property(table, choices, (values, stream) => {
    const choose = (count: number) => stream.next().value % count;
    const [before, path] = [written(values, choose), pathIn(values, choose)];
    const after = unsetTomlKey(before, path);
    expect(pruned(read(after)), `${before}\n${path}\n${after}`).toEqual(pruned(without(values, path)));
    expect(commentsIn(after)).toEqual(commentsIn(before));
  });
  fc.assert(property, { numRuns, includeErrorInReport: true });
});

const utf32 = (each: string) => Buffer.from(Uint32Array.from([...each], (one) => one.codePointAt(0)).buffer);
const ENCODINGS = [
  (each: string) => Buffer.from(each),
  (each: string) => Buffer.from(each, "utf16le"),
  (each: string) => Buffer.from(each, "utf16le").swap16(),
  utf32,
  (each: string) => utf32(each).swap32(),
];

test("an edit gives the same file in every encoding, with any line ending and mark", () => {
  const forms = [fc.constantFrom(...ENCODINGS), fc.constantFrom("\n", "\r\n", "\r"), fc.constantFrom("", "\ufeff")];
  const property = fc.property(table, text, choices, ...forms, (values, put, stream, encode, ending, mark) => {
    const before = `# é\n${written(values, (count) => stream.next().value % count)}`;
    const saved = (each: string) => encode(mark + each.replaceAll("\n", ending));
    const change = (each: string) => setTomlKey(each, ["t", "k"], put);
    expect(editBytes(saved(before), change)).toEqual(saved(change(before)));
  });
  fc.assert(property, { numRuns: 300 });
});

test("a legacy code page, mixed line endings and a final Ctrl-Z stay", () => {
  const edited = (before: string, name: string, put: unknown) =>
    editBytes(Buffer.from(before, "latin1"), (each) => setTomlKey(each, [name], put)).toString("latin1");
  expect(edited("# caf\xe9\na = 1 # \x80\r\nb = 2\n\x1a", "a", 3)).toBe("# caf\xe9\na = 3 # \x80\r\nb = 2\n\x1a");
  expect(edited("# caf\xe9\r\n", "a", "é")).toBe('# caf\xe9\r\na = "\xc3\xa9"\r\n');
});
