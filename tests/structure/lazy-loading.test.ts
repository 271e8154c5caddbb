import { expect, test } from "bun:test";
import { SOURCES } from "./imports.ts";

const TYPED_REQUIRE = /require<\s*typeof import\("([^"]+)"\)\s*>\(\s*"\1",?\s*\)/g;

test("every lazy load has the type of the module that it loads", () => {
  const others = [...SOURCES].flatMap(([file, text]) =>
    (text.replace(TYPED_REQUIRE, "").match(/.*(\brequire[<(]|(?<!typeof )\bimport\().*/g) ?? []).map(
      (line) => `${file}: ${line.trim()}`,
    ),
  );
  expect(others).toEqual([]);
});
