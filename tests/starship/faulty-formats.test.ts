// Starship parses a module's format only when the module has something to show.
import { expect, test } from "bun:test";
import { runLine, SHELLS } from "../shell/fixtures.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();

const FAULTY = String.raw`format = "$sudo$aws>"
add_newline = false
sudo.format = '\[[as $symbol]\]'
aws = { format = "[$profile", force_display = true }`;

function withStarshipFile(text: string) {
  const box = new Sandbox().files({ "~/.config/starship.toml": text });
  Object.assign(box.env, { PROMPT_CONFIG: undefined, STARSHIP_CONFIG: box.path("~/.config/starship.toml") });
  return box;
}

test.each(SHELLS)("%s reports a faulty format once its module would show", async (shell) => {
  const terminal = Terminal.shell(withStarshipFile(FAULTY), shell, { columns: 200 });
  expect(await runLine(terminal, "true")).not.toContain("format");
  await runLine(terminal, "export AWS_PROFILE=work");
  const screen = await runLine(terminal, "true");
  expect(screen.match(/^prompt: .*starship.toml:4: aws.format: /gm)).toHaveLength(1);
  expect(screen).not.toContain("sudo.format");
});

test("so does `prompt print`, and `config check` reports both", () => {
  const box = withStarshipFile(FAULTY);
  expect(box.prompt(["print", "--wait"]).stderr).toBe("");
  expect(box.prompt(["print", "--wait"], { env: { AWS_PROFILE: "work" } }).stderr).toContain("aws.format");
  const { stdout, stderr } = box.prompt(["config", "check"]);
  expect(stdout + stderr).toMatch(/sudo\.format.*aws\.format/s);
});

test.each([
  ['when = "sudo -n true"', true],
  ['when = true\ncommand = "if sudo -Nnv 2>/dev/null; then echo root; fi"', true],
  ['when = "test -n \\"$SUDO_USER\\""', false],
])("a custom module with %j is pointed to [sudo]: %p", (keys, isNoted) => {
  const { stdout, stderr } = withStarshipFile(`[custom.root]\n${keys}`).prompt(["config", "check"]);
  expect(/note: custom\.root\.\w+: .*\[sudo\]/.test(stdout + stderr)).toBe(isNoted);
});
