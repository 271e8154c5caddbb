import { expect, test } from "bun:test";
import fc from "fast-check";
import { readRepositoryConfig } from "../../../src/vcs/hg/config.ts";
import { readOperation, readRebaseProgress } from "../../../src/vcs/hg/files.ts";
import { Sandbox } from "../../support/sandbox.ts";

const checkoutOf = (box: Sandbox) => ({ kind: "hg", root: box.directory, marker: box.path(".hg") }) as const;

test("a config reads as hg reads it", () => {
  const text = fc.array(fc.constantFrom("x", " ", "=", "#", ";", "é", "\u00a0", "[", "]", "%"), { maxLength: 4 });
  const value = text.map((parts) => parts.join(""));
  const between = fc.constantFrom("", "\n# comment", "\n; k = comment");
  const key = fc.constantFrom("k", "a.b", "two words", "%k", "k:sub");
  const more = fc.array(
    fc.tuple(between, value).map(([comment, part]) => `${comment}\n\t${part}x `),
    { maxLength: 2 },
  );
  const line = fc.oneof(
    fc.tuple(key, fc.constantFrom("=", " = "), value, more).map((parts) => parts.flat().join("")),
    fc.constantFrom("", "  ", "%unset k", "%unset a.b and more", "[t.N]", "[t.N]b] rest"),
    fc.constantFrom("%include $NAME ", "%include ${NAME}", "%include ~/project/.hg/more", "%include missing"),
  );
  // hg is slow to start, so the cases share one file, each in a section of its own.
  const cases = fc.sample(fc.array(line, { maxLength: 5 }), 300).map((lines, at) => {
    const kept = at < 12 ? lines : lines.filter((each) => !each.startsWith("%include"));
    return [`[t${at}]`, ...kept].join(at % 2 ? "\n" : "\r\n").replaceAll("[t.N", `[t${at}-`);
  });
  const box = new Sandbox();
  box.env.NAME = "more";
  box.sh("hg init");
  box.files({ ".hg/hgrc": `\ufeff${cases.join("\n")}\n[t]\n%include $NAME\nlast = 1`, ".hg/more": "[t-more]\nk = v" });
  const listed = JSON.parse(box.run(["hg", "config", "-Tjson"], { env: { HGRCPATH: "", HGENCODING: "utf-8" } }).stdout);
  const own = listed.filter(({ source }) => source.includes(".hg/")).map(({ name, value }) => [name, value]);
  expect(own.length).toBeGreaterThan(100);
  expect(Object.fromEntries(readRepositoryConfig(checkoutOf(box), box.env))).toEqual(Object.fromEntries(own));
});

test.each([
  [true, "source"],
  [false, undefined],
])("with share-safe %j, a share has its source's config, or %j", (isSafe, expected) => {
  const box = new Sandbox();
  box.sh(
    `hg init --config format.use-share-safe=${isSafe} ~/source; hg --config extensions.share= share -qU ~/source .`,
  );
  box.files({ "~/source/.hg/hgrc": "[a]\nb = source" });
  expect(readRepositoryConfig(checkoutOf(box), box.env).get("a.b")).toBe(expected);
  expect(box.run(["hg", "config", "a.b"]).stdout.trim()).toBe(expected ?? "");
});

test("any bytes in .hg give an answer or name the file", () => {
  const box = new Sandbox();
  const bytes = fc.uint8Array({ maxLength: 100, size: "max" });
  fc.assert(
    fc.property(bytes, fc.constantFrom("", "dirstate-v2\n"), (content, start) => {
      const whole = Buffer.concat([Buffer.from(start), content]);
      box.files({ ".hg/dirstate": whole, ".hg/hgrc": content, "other/rebasestate": content });
      expect(readRepositoryConfig(checkoutOf(box), {})).toBeInstanceOf(Map);
      expect(readRebaseProgress({ ...checkoutOf(box), marker: box.path("other") })).toBeUndefined();
      const read = () => readOperation(checkoutOf(box));
      if (whole.length > 0 && whole.length < (start ? 64 : 40)) expect(read).toThrow("dirstate is cut short");
      else expect(["merge", undefined]).toContain(read());
    }),
  );
});
