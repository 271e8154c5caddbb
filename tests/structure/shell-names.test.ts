// A shell is told from another by its traits, or by a full `Record<Shell, …>`, so that tsc lists the work of adding one.
import { expect, test } from "bun:test";
import { SHELLS } from "../../src/request/shells.ts";
import { SOURCES } from "./imports.ts";

const NAME = `(?:${SHELLS.join("|")})`;
const BY_NAME = [
  // "zsh" is also the name of a family of segments.
  `(?<!segment\\.name |family )[!=]== "${NAME}"`,
  `"${NAME}" [!=]==`,
  `case "${NAME}":`,
  `\\b${NAME}\\|${NAME}\\b`,
  `"${NAME}",\\s+"${NAME}"`,
  "Partial<(?:Readonly<)?Record<(?:Shell|ScriptShell|Encoding)\\b",
];
const findTests = (text: string) => text.match(new RegExp(BY_NAME.join("|"), "g")) ?? [];

test("no code tells shells apart by name", () => {
  const found = [...SOURCES]
    .filter(([file]) => file !== "src/request/shells.ts")
    .flatMap(([file, text]) => findTests(text).map((code) => `${file}: ${code}`));
  expect(found).toEqual([]);
});

test.each([
  'shell === "zsh"',
  'rc.shell !== "nu"',
  '"fish" === shell',
  'case "bash":',
  "/^(bash|fish)$/",
  '["zsh", "bash"].includes(shell)',
  "Partial<Record<Shell, string>>",
])("%s counts as doing so", (code) => {
  expect(findTests(code)).toHaveLength(1);
});
