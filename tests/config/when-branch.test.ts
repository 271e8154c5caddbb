import { expect, test } from "bun:test";
import { draw } from "../layout/support.ts";
import { savedFiles, startInstant, WAIT, warmUp } from "../shell/first-prompt-fixtures.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { hasReftable } from "../vcs/git/shapes.ts";

closeTerminalsAfterEach();

const CONFIG = `format = "$character"
latency_budget = 30000
character.success_symbol = "safe"

[[when]]
branch = ["main", "release/*"]
character.success_symbol = "careful"
`;
const word = async (box: Sandbox) => (await draw(box)).left.trim();

async function follows(init: string) {
  const box = new Sandbox(CONFIG);
  for (const [script, expected] of [
    [":", "safe"],
    [`git init -qb main ${init}`, "careful"],
    ["git commit -qm one --allow-empty; git update-ref AUTO_MERGE HEAD; git tag -am v v1", "careful"],
    ["git switch -qc mainly", "safe"],
    ["git switch -qc release/1/fix; git pack-refs --all", "careful"],
    ["git branch other", "careful"],
    ["git switch -q --detach", "safe"],
    ["git worktree add -q ../linked main", "safe"],
  ]) {
    box.sh(script);
    expect(await word(box), script).toBe(expected);
  }
  expect(await word(box.cd("../linked/below"))).toBe("careful");
}

test("it follows git's branch", () => follows(""));
test.skipIf(!hasReftable)("it does so in a reftable (needs newer git)", async () => {
  await follows("--ref-format=reftable");
  await follows("--ref-format=reftable --object-format=sha256");
});

test("the nearest repository decides, and a damaged one has no branch", async () => {
  const box = new Sandbox(CONFIG);
  box.sh("git init -qb main; hg init inner");
  expect(await word(box.cd("inner"))).toBe("safe");
  box.sh("hg branch -q release/2");
  expect(await word(box)).toBe("careful");
  expect(await word(box.cd("../broken").files({ ".git": "gitdir: nowhere" }))).toBe("safe");
});

test.each(["zsh", "bash", "fish"])("%s is right at the very next prompt after a switch", async (shell) => {
  const box = new Sandbox(CONFIG);
  box.sh("git init -qb main; git commit -qm one --allow-empty; git branch work");
  const terminal = Terminal.shell(box, shell);
  await terminal.shows(/careful$/);
  // The commands that change nothing let zsh reuse its last prompt.
  for (const [index, [command, expected]] of [
    ["true", "careful"],
    ["true", "careful"],
    ["git switch -q work", "safe"],
    ["true", "safe"],
    ["git switch -q main", "careful"],
  ].entries()) {
    terminal.enter(`${command}; echo step${index}`);
    const screen = await terminal.shows(new RegExp(`^step${index}\\s+(safe|careful)$`, "m"));
    expect(screen).toEndWith(expected);
  }
});

test("a saved first prompt is drawn only while its branch is current", async () => {
  const box = new Sandbox(CONFIG);
  box.sh("git init -qb main; git commit -qm one --allow-empty");
  await warmUp(box, "careful");
  await until(() => savedFiles(box).some((name) => name.includes(".80.")));
  const first = async () => (await startInstant(box, [WAIT])).shows(/safe|careful/);
  expect(await first()).toContain("careful");
  box.sh("git switch -qc work");
  expect(await first()).toContain("safe");
});

test("config set writes it, explain says why it does not apply, and export leaves it out", () => {
  const box = new Sandbox('extends = "default"\n');
  box.sh("git init -qb work");
  const said = (...words: string[]) => {
    const { stdout, stderr } = box.prompt(words);
    return (stdout + stderr).replace(/\s+/g, " ");
  };
  expect(said("config", "set", "when.0.branch", "main|master")).toContain('write ["main", "master"]');
  said("config", "set", "when.0.branch", "main");
  said("config", "set", "when.0.git_branch.style", "red");
  expect(said("explain", "git_branch")).toContain("its `branch` does not hold here, on the branch work");
  box.sh("git symbolic-ref HEAD refs/heads/main");
  expect(said("explain", "git_branch")).toContain("and applies here");
  expect(box.prompt(["print", "--shell", "ansi", "--wait"]).stdout).toContain("\x1b[31mmain");
  expect(box.prompt(["export", "zsh"]).stderr).toContain("[[when]]");
});
