import { expect, test } from "bun:test";
import { LOOK_ROWS } from "../../config/look/rows.ts";
import { draw } from "../layout/support.ts";
import { Sandbox } from "../support/sandbox.ts";

// Powerlevel10k's code points for these are other pictures in Nerd Fonts 3, such as a house for Node.
test.each([
  ["dev-nodejs_small", 0xe718, ["nodejs", "nodeenv", "nodenv", "nvm"]],
  ["md-terraform", 0xf1062, ["terraform"]],
  ["md-sprout", 0xf0e66, ["aws_eb_env"]],
  ["md-timer", 0xf13ab, ["timewarrior"]],
  ["md-ip_network", 0xf0a60, ["ip", "localip"]],
  ["fa-hashtag", 0xf292, ["root_indicator"]],
  ["fa-code_branch", 0xf126, ["svn_branch"]],
])("%s is the icon of its segments", (_, code, names) => {
  for (const name of names) expect(LOOK_ROWS[name][1].codePointAt(0)).toBe(code);
});

test.each([
  ['extends = "default"', "took 3s"],
  ['extends = "default"\nicons = "nerd"', "\uf252 3s"],
  ['extends = "frame"\nicons = "nerd"', "\uf252 3s"],
  ['extends = "default"\nicons = "nerd"\ncmd_duration.symbol = "T "', "took T 3s"],
  ['extends = "default"\nicons = "nerd"\ncmd_duration.format = "[in $symbol$duration]()"', "in \uf252 3s"],
])("under %j, a duration is %j", async (keys, expected) => {
  const { left } = await draw(new Sandbox(`format = "$cmd_duration"\n${keys}`), { duration: 3000 });
  expect(left.trim()).toBe(expected);
});
