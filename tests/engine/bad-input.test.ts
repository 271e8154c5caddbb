import { expect, spyOn, test } from "bun:test";
import { EXECUTABLE } from "../../scripts/build.ts";
import { vcs } from "../../segments/vcs/vcs.ts";
import { explanation } from "../segments/vcs/support.ts";
import { Sandbox } from "../support/sandbox.ts";

const NAME = "a".repeat(200);
const print = (box: Sandbox, format: string) => box.prompt(["print", "--wait", "--shell", "plain", "--format", format]);

test.each([
  `directory.substitutions = [{ from = "${"a*".repeat(12)}b", to = "x", regex = true }]`,
  `directory.bookmarks = { "~/${"*a".repeat(12)}b" = "x" }`,
  `directory.not_in = ["**/${"*a".repeat(12)}b", "**/${"{*,*a}".repeat(30)}b"]`,
  `when = [{ env = { PWD = "${"{*,*a}".repeat(30)}b" }, directory.disabled = true }]`,
])("a pattern that backtracking never finishes does not hold the prompt: %s", (config) => {
  expect(print(new Sandbox(config).cd(`~/${NAME}`), "$directory")).toEqual({
    code: 0,
    stdout: `~/${NAME} `,
    stderr: "",
  });
});

test("substitutions that multiply cost only their segment", async () => {
  const box = new Sandbox(`directory.substitutions = [${'{ from = "o", to = "oooooooooo" },'.repeat(9)}]`);
  expect(print(box, "$directory$character").stdout).toBe("❯ ");
  expect(await explanation(box, "directory")).toBe("the path after substitutions is over the limit of 16 KiB");
});

test("a huge name from a file is cut", () => {
  const box = new Sandbox("hg_branch = { disabled = false, format = '$branch' }");
  expect(print(box.files({ ".hg/branch": "x".repeat(60_000) }), "$hg_branch").stdout).toBe(`${"x".repeat(4096)}…`);
});

test("a manifest of millions of words is refused by name", async () => {
  const box = new Sandbox("").files({ "Cargo.toml": "a ".repeat(1_500_000) });
  expect(await explanation(box, "package")).toContain("Cargo.toml: line 1, column 1: it has over a million words");
});

test("a composing segment that throws costs only itself", async () => {
  const box = new Sandbox("");
  using _ = spyOn(vcs, "compose").mockImplementation(() => {
    throw new Error("broken");
  });
  expect(await box.render("$vcs$character")).toBe("❯ ");
  expect(await explanation(box, "vcs")).toBe("broken");
});

test.skipIf(process.platform !== "linux")("in a folder whose name is not UTF-8, the path is shown (Linux only)", () => {
  const script = `mkdir "$(printf 'a\\377')"; cd a*; "$0" print --shell plain --format '$directory$git_branch$character'`;
  expect(new Sandbox("").run(["sh", "-c", script, EXECUTABLE]).stdout).toBe("~/project/a\ufffd ❯ ");
});
