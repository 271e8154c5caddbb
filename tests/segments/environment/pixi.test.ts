import { expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

test.each([
  ["", {}, {}, ""],
  ["", { "pixi.toml": "" }, {}, "via 🧚 v0.41.4 "],
  ["", {}, { PIXI_ENVIRONMENT_NAME: "default" }, "via 🧚 v0.41.4 (default) "],
  ["show_default_environment = false", {}, { PIXI_ENVIRONMENT_NAME: "default" }, "via 🧚 v0.41.4 "],
  ["pixi_binary = 'absent'", {}, { PIXI_ENVIRONMENT_NAME: "gpu" }, "via 🧚 (gpu) "],
  ["pixi_binary = ['absent', 'pixi']", { "pixi.lock": "" }, {}, "via 🧚 v0.41.4 "],
  ["format = '$project_name'", {}, { PIXI_ENVIRONMENT_NAME: "gpu", PIXI_PROJECT_NAME: "lab" }, "lab"],
])("pixi with %j, %j and %j", async (options, files, env, expected) => {
  const box = new Sandbox(`[pixi]\n${options}`).files(files).tool("pixi", "echo pixi 0.41.4");
  expect(await box.render("$pixi", { env })).toBe(expected);
});
