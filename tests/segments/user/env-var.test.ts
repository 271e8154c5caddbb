import { expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

const env = { STAGE: "live", REGION: "north", EMPTY: "", ODD: "[$x](red)\x1b[2J\n%d" };

test.each([
  ["", ""],
  ["[env_var.STAGE]", "with live "],
  ['env_var.variable = "STAGE"', "with live "],
  ['env_var.default = "nameless"', ""],
  ['env_var.where = { variable = "REGION", symbol = "@" }', "with @north "],
  ["[env_var.UNSET]", ""],
  ["[env_var.constructor]", ""],
  ['env_var.UNSET.default = "none"', "with none "],
  ['env_var.EMPTY.default = "none"', "with  "],
  ["env_var.STAGE.disabled = true", ""],
  ["[env_var.STAGE]\n[env_var.REGION]", "with live with north "],
  ["[env_var.ODD]", "with [$x](red)^[[2J^J%d "],
])("env_var with %j", async (config, expected) => {
  expect(await new Sandbox(config).render("$env_var", { env })).toBe(expected);
});

test("one that is named on its own leaves the group", async () => {
  const box = new Sandbox("[env_var.STAGE]\n[env_var.REGION]");
  expect(await box.render("$env_var|${env_var.STAGE}", { env })).toBe("with north |with live ");
});

test("its default style", async () => {
  expect(await new Sandbox("[env_var.STAGE]").render("$env_var", { env, shell: "ansi" })).toBe(
    "with \x1b[1;2;30mlive\x1b[0m ",
  );
});

test("STARSHIP_SHELL names the shell, for env_var and for a command, as under Starship", async () => {
  const box = new Sandbox(`
    env_var.STARSHIP_SHELL.format = "$env_value "
    custom.a = { format = "$output", when = true, shell = "sh", command = "echo $STARSHIP_SHELL" }`);
  expect(await box.render("$env_var$custom", { shell: "fish", env: { STARSHIP_SHELL: "zsh" } })).toBe("fish fish");
  expect(await box.render("$env_var$custom")).toBe("");
});
