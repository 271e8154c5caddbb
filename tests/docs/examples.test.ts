import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/build.ts";
import { renderOnce } from "../../src/engine/one-shot.ts";
import { drawPrompt, mainFormats } from "../../src/engine/prompts.ts";
import { makeRequest } from "../../src/engine/request.ts";
import { encode } from "../../src/shell/encode.ts";
import { load, problemsOf } from "../config/support.ts";
import { Sandbox } from "../support/sandbox.ts";

const pages = ["README.md", "docs/*.md"].flatMap((glob) => [...new Bun.Glob(glob).scanSync(ROOT)]).sort();
const examples = pages.flatMap((page) => {
  const text = readFileSync(join(ROOT, page), "utf8");
  return [...text.matchAll(/^ *```toml\n(.*?)^ *```$/gms)].map((match) => [
    `${page}:${text.slice(0, match.index).split("\n").length}`,
    match[1],
  ]);
});

test("the docs have examples", () => expect(examples.length).toBeGreaterThan(5));

test.each(examples)("the example at %s has no problem, and renders", async (_, toml) => {
  const box = new Sandbox(toml);
  expect(problemsOf(box)).toEqual([]);
  // An example must not reach the network from a test, nor run the machine's own tools.
  const toggled = Bun.TOML.parse(toml).public_ip?.disabled === false ? ["public_ip"] : [];
  const request = makeRequest({ directory: box.directory, env: { ...box.env, PATH: box.bin }, toggled });
  const config = load(box, request);
  const formats = mainFormats(config, request);
  const render = await renderOnce(request, config, { formats: [formats.left, formats.right], wait: true });
  expect(encode(drawPrompt(render, formats).left, "plain").trim()).not.toBe("");
  expect(render.jobs.filter((job) => job.state === "error").map((job) => `${job.name}: ${job.error}`)).toEqual([]);
});
