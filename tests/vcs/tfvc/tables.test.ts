import { expect, test } from "bun:test";
import fc from "fast-check";
import { parsePendingChanges, parseProperties, TableError } from "../../../src/vcs/tfvc/tables.ts";
import { EDIT, pendingChanges, properties } from "./fixtures.ts";

const path = fc.string({ unit: "grapheme", minLength: 1, maxLength: 150, size: "max" }).map((name) => `$/${name}.`);
const edits = fc.array(fc.record({ type: fc.constant(EDIT), path, folder: fc.boolean() }), { maxLength: 4 });

test("any names are read back", () => {
  fc.assert(
    fc.property(path, path, edits, fc.constantFrom(1, 2), (serverPath, localPath, changes, version) => {
      expect(parseProperties(properties([localPath], [[serverPath, localPath]])).mappings).toEqual([
        { serverPath, localPath },
      ]);
      expect(parsePendingChanges(pendingChanges(changes, version)).dirty).toBe(changes.length);
    }),
  );
});

test("pending changes cut at any byte are refused", () => {
  const whole = pendingChanges([{ type: EDIT }, { type: EDIT, folder: true }]);
  for (let length = 0; length < whole.length; length++) {
    expect(() => parsePendingChanges(whole.subarray(0, length))).toThrow(TableError);
  }
});

test("damaged tables are read or refused, and nothing else", () => {
  const cases = [
    [parseProperties, properties(["/w/.tf"], [["$/a", "/w"]])],
    [parsePendingChanges, pendingChanges([{ type: EDIT }, { type: EDIT }])],
  ] as const;
  const damage = fc.array(fc.tuple(fc.nat(), fc.uint8Array({ maxLength: 8 })), { maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom(...cases), damage, ([parse, whole], patches) => {
      const bytes = Buffer.from(whole);
      for (const [at, patch] of patches) Buffer.from(patch).copy(bytes, at % bytes.length);
      try {
        return typeof parse(bytes) === "object";
      } catch (error) {
        return error instanceof TableError;
      }
    }),
    { numRuns: 3000 },
  );
});
