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
  [30, "~/…/handlers alpha … gamma ❯ "],
  [24, "~/…/handlers alpha … ❯ "],
  [18, "~/…/handlers … ❯ "],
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

test("a branch outlasts the repository's state, which leaves a mark, and `vcs` lends its priority", async () => {
  const box = new Sandbox(`format = "\${env_var.c}$vcs"\nvcs.priority = 90\n${WORDS}`).files({ new: "" });
  box.sh("git init -qb a-long-branch-name");
  expect((await draw(box, { width: 30 })).left).toBe("gamma on \ue0a0 a-long-branc… [?] ");
  expect((await draw(box, { width: 20 })).left).toBe("on \ue0a0 a-long-bra… … ");
});

test.each([
  [100, "project on feature/PROJ-1234-add-login-page is v1.2.3 via v20.1.2 on production took 3s ❯ "],
  [84, "project on feature/PROJ-1234-add-lo… is v1.2.3 via v20.1.2 on production took 3s ❯ "],
  [72, "project on feature/PROJ-1234-add-… is v1.2.3 … on production took 3s ❯ "],
  [50, "project on feature/PR… … on production took 3s ❯ "],
  [40, "project … on production took 3s ❯ "],
])("at %d columns the branch is cut and versions go, before anything that warns", async (width, expected) => {
  const symbols = ["git_branch", "package", "nodejs", "aws"].map((name) => `${name}.symbol = ""\n`).join("");
  const format = 'format = "$directory$git_branch$package$nodejs$aws$cmd_duration$character"';
  const box = new Sandbox(`${format}\ncommand_timeout = 30000\naws.force_display = true\n${symbols}`);
  box.tool("node", "echo v20.1.2").files({ "package.json": '{"version": "1.2.3"}' });
  box.sh("git init -qb feature/PROJ-1234-add-login-page");
  expect((await draw(box, { width, duration: 3000, env: { AWS_PROFILE: "production" } })).left).toBe(expected);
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
  expect((await draw(box, { width: 22, rightIndent: 2 })).right).toBe("alpha … gamma ");
  expect((await draw(box, { width: 8 })).right).toBe("… ");
  expect((await draw(box, { width: 6 })).right).toBe("");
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

test("hide_right_first never hides the character, even where that follows a fill", async () => {
  const format = 'format = "${env_var.A}$fill${env_var.B}$character"\nhide_right_first = true\n';
  const box = new Sandbox(format + word("A", "left") + word("B", "a right side that is far too long"));
  expect((await draw(box, { width: 20 })).left).toMatch(/^left .*… ❯ $/);
});
