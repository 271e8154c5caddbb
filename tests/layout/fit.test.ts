import { expect, test } from "bun:test";
import fc from "fast-check";
import { cellWidth } from "../../src/format/text.ts";
import { Sandbox } from "../support/sandbox.ts";
import { draw, word } from "./support.ts";

const WORDS = word("a", "alpha", "priority = 60") + word("b", "beta", "priority = 10") + word("c", "gamma");

function deep(root: string) {
  const directory = '[directory]\ntruncation_length = 0\nformat = "$path "\nrepo_root_format = "$path"';
  return new Sandbox(`${root}\n${WORDS}${directory}`).cd("~/code/service/handlers");
}

test.each([
  [44, "~/code/service/handlers alpha beta gamma ❯ "],
  [43, "~/c/service/handlers alpha beta gamma ❯ "],
  [40, "~/c/s/handlers alpha beta gamma ❯ "],
  [34, "~/…/handlers alpha beta gamma ❯ "],
  [32, "…/handlers alpha beta gamma ❯ "],
  [30, "~/c/s/handlers alpha gamma ❯ "],
  [24, "~/c/s/handlers alpha ❯ "],
  [18, "~/c/s/handlers ❯ "],
  [11, "…/ha…rs ❯ "],
  [3, "❯ "],
])("at %d columns the directory shortens, then segments go by priority", async (width, expected) => {
  expect((await draw(deep('format = "$directory$env_var$character"'), { width })).left).toBe(expected);
});

test("the top folder of a repository outlasts the other parents", async () => {
  const box = new Sandbox('format = "$directory"\n[directory]\nkeep_repo_root = true\ntruncation_length = 0');
  box.sh("git init -q");
  box.cd("source/library/deep");
  expect((await draw(box, { width: 16 })).left).toBe("project/…/deep ");
});

test("a gap made by fitting joins the gaps beside it", async () => {
  const options = 'keep_repo_root = true\ntruncation_length = 2\ntruncation_symbol = "⋯/"';
  const box = new Sandbox(`format = "$directory"\n[directory]\n${options}`);
  box.sh("git init -q");
  box.cd("source/library/deep");
  expect((await draw(box, { width: 18 })).left).toBe("⋯/project/⋯/deep ");
  expect((await draw(box, { width: 17 })).left).toBe("⋯/deep ");
});

test("a repository's state outlasts its branch, and `vcs` lends its priority", async () => {
  const box = new Sandbox(`format = "\${env_var.c}$vcs"\nvcs.priority = 90\n${WORDS}`).files({ new: "" });
  box.sh("git init -qb a-long-branch-name");
  expect((await draw(box, { width: 30 })).left).toBe("on \ue0a0 a-long-branch-name [?] ");
  expect((await draw(box, { width: 20 })).left).toBe("[?] ");
});

test("each line is fitted alone, and only the input line keeps room for typing", async () => {
  const box = deep('input_room = 6\nformat = "${env_var.a}${env_var.c}\\n${env_var.b}$character"');
  expect((await draw(box, { width: 12 })).left).toBe("alpha gamma \nbe… ❯ ");
});

test("nothing is cut when fitting is off, or when the width is unknown", async () => {
  const long = "x".repeat(100);
  expect((await draw(new Sandbox(`format = "${long}"\nfit_to_width = false`), { width: 20 })).left).toBe(long);
  expect((await draw(new Sandbox(`format = "${long}"`))).left).toBe(long);
});

test("the right prompt takes what the input line and the indent leave", async () => {
  const box = deep('format = "$character"\nright_format = "$env_var"');
  expect((await draw(box, { width: 22 })).right).toBe("alpha beta gamma ");
  expect((await draw(box, { width: 22, rightIndent: 2 })).right).toBe("alpha gamma ");
  expect((await draw(box, { width: 8 })).right).toBe("");
});

test("no line is ever wider than the terminal, and the character stays", async () => {
  const name = fc
    .string({
      unit: fc.constantFrom(..."ab.- %\t\x1b", "日", "é", "e\u0301", "🎉", "👩‍👩‍👧", "🇫🇷"),
      minLength: 1,
      maxLength: 25,
    })
    .map((text) => `n${text}`);
  const piece = fc.constantFrom("$directory", "${env_var.X}", "${env_var.Y}", "$fill", "\\n", "text ", "[語](red)");
  const box = new Sandbox();
  const cases = fc.record({
    folders: fc.array(name, { minLength: 1, maxLength: 6 }),
    values: fc.tuple(name, name),
    left: fc.array(piece, { maxLength: 8 }),
    right: fc.array(
      piece.filter((each) => each !== "$fill"),
      { maxLength: 3 },
    ),
    tables: fc.subarray(["[powerline]", "[frame]"]),
    width: fc.integer({ min: 4, max: 90 }),
    rightIndent: fc.integer({ min: 0, max: 1 }),
    utf8: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(cases, async ({ folders, values: [X, Y], left, right, tables, ...request }) => {
      const formats = `format = "${left.join("")}$character"\nright_format = "${right.join("")}"`;
      box.config([formats, "[env_var.X]", "[env_var.Y]", ...tables].join("\n"));
      const sides = await draw(box, { ...request, directory: `/${folders.join("/")}`, env: { X, Y } });
      const lines = sides.left.split("\n");
      expect(lines).toHaveLength(left.filter((each) => each === "\\n").length + 1);
      for (const line of lines) expect(cellWidth(line)).toBeLessThanOrEqual(request.width);
      expect(lines.at(-1)).toContain(request.utf8 ? "❯" : ">");
      if (sides.right) expect(cellWidth(lines.at(-1) + sides.right) + request.rightIndent).toBeLessThan(request.width);
      if (!request.utf8) expect(sides.left + sides.right).toMatch(/^[\n -~]*$/);
    }),
    { numRuns: 400 },
  );
});
