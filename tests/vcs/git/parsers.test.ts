import { expect, test } from "bun:test";
import fc from "fast-check";
import { parseChanges, tally } from "../../../src/vcs/git/changes.ts";
import { isTrue, parseGitConfig } from "../../../src/vcs/git/config-file.ts";
import { searchFile } from "../../../src/vcs/git/search-file.ts";
import { Sandbox } from "../../support/sandbox.ts";

const context = { admit: async () => {} };
const joined = (...parts: string[]) => fc.array(fc.constantFrom(...parts), { maxLength: 6 }).map((all) => all.join(""));

test("a config file reads as git reads it, or is refused as git refuses it", () => {
  const box = new Sandbox();
  const header = fc.constantFrom(
    "[a]",
    "[A.b]",
    '[a "B c"]',
    '[a "q\\"\\\\x"]',
    '[a ""]',
    "[a",
    "[a b]",
    "[]",
    "# c",
    "",
  );
  const value = joined("x", "é", " ", '"', '"', "\\n", "\\\n", "\\\\", "\\q", "#", ";", "=");
  const entry = fc
    .tuple(fc.constantFrom("", " k", "Key-1 ", "\tk =", "k= ", "k=", "1k="), value)
    .map((all) => all.join(""));
  const line = fc.tuple(header, entry, fc.constantFrom("\n", "\r\n")).map((all) => all.join(""));
  fc.assert(
    fc.property(fc.array(line, { maxLength: 2 }), (lines) => {
      const text = `[top]\n${lines.join("")}`;
      const { code, stdout } = box.run(["git", "config", "--list", "-z", "--file", "-"], { input: text });
      const entries = stdout
        .split("\0")
        .slice(0, -1)
        .map((each) => /^([^\n]*)(?:\n(.*))?$/s.exec(each));
      expect(parseGitConfig(text)).toEqual(
        code ? undefined : new Map(entries.map(([, key, held]) => [key, held ?? "true"])),
      );
    }),
    { numRuns: 250 },
  );
});

test.each(["On", "off", "", "0", "-1", "+2", "010", "0x0", "0xA", "1k", "0g"])(
  "%j is as true as git finds it",
  (value) => {
    const { stdout } = new Sandbox().run(["git", "-c", `a.b=${value}`, "config", "--bool", "a.b"]);
    expect(`${isTrue(value)}\n`).toBe(stdout);
  },
);

test("any bytes as a config file give an answer or a refusal", () => {
  fc.assert(fc.property(fc.string({ unit: "binary" }), (text) => (parseGitConfig(text) ?? new Map()) instanceof Map));
});

test("no name is mistaken for a status record", async () => {
  const name = joined(" ", "\n", "? x", "1 M.", "# ", "u", "é").map((text) => `${text}.`);
  await fc.assert(
    fc.asyncProperty(name, name, name, async (to, from, other) => {
      const output = `2 RM N... 100644 100644 100644 a b R100 ${to}\0${from}\0? ${other}\0`;
      const changes = await parseChanges(context, Buffer.from(output));
      expect([...changes.untracked]).toEqual([other]);
      expect(tally(changes)).toEqual({
        staged: { R: 1 },
        unstaged: { M: 1 },
        conflicted: 0,
        untracked: 1,
        unstagedPaths: [to],
      });
    }),
  );
});

test("garbage from git is an error, never a clean status", async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ minLength: 1 }), fc.boolean(), async (bytes, isEnded) => {
      fc.pre(!"#12u?!".includes(String.fromCharCode(bytes[0])));
      await expect(parseChanges(context, Buffer.from(isEnded ? [...bytes, 0] : bytes))).rejects.toThrow("git status");
    }),
  );
});

test("a search finds a match across the end of a chunk", () => {
  const box = new Sandbox();
  for (const offset of [-7, -3, 0, 1]) {
    box.files({ large: `${"x".repeat(256 * 1024 + offset - 2)}abneedle` });
    expect(searchFile(box.path("large"), Buffer.from("needle"), 2)?.toString()).toBe("abneedle");
  }
});
