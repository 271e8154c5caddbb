// `lean` and `classic` rest on this option: without it, each segment's text colour becomes a block.
import { expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";
import { bothWays } from "./support.ts";

test.each([
  ["bg:none", "spaces"],
  ["bg:238", "flat"],
  ["fg:250 bg:238", "angled"],
])("a script draws shared_style = %j with %s joins as the executable does", async (shared, shape) => {
  const box = new Sandbox(`
    format = "$env_var"
    powerline = { shared_style = "${shared}", shape = "${shape}", attached = ["env_var.D"] }
    env_var.A = { default = "a", format = "[$env_value](red)" }
    env_var.B = { default = "b", format = "[$env_value](bold 33)" }
    env_var.C = { default = "c", format = "[$env_value](fg:black bg:green)" }
    env_var.D = { default = "d", format = "[$env_value](blue)" }
  `);
  const { scripts, engine } = await bothWays(box);
  expect(scripts).toEqual(engine);
});
