import { expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";

test.each([
  ["stup", "setup"],
  ["-v", "--version"],
  ["--verison", "--version"],
  ["version", "--version"],
  ["uninstall", "setup --undo"],
  ["timings", "explain"],
  ["fram", undefined],
])("prompt %s suggests %s", (word, meant) => {
  const { code, stderr } = new Sandbox().prompt([word]);
  expect([code, /did you mean "(.*)"/.exec(stderr)?.[1]]).toEqual([2, meant]);
});
