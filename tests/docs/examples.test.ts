import { expect, test } from "bun:test";
import { dirname, join } from "node:path";
import { renderOnce } from "../../src/engine/one-shot.ts";
import { drawPrompt, mainFormats } from "../../src/layout/prompts.ts";
import { findNotes } from "../../src/notes/index.ts";
import { makeRequest } from "../../src/request/request.ts";
import { encode } from "../../src/shell/encode.ts";
import { load, problemsOf } from "../config/support.ts";
import { Sandbox } from "../support/sandbox.ts";
import { blocksOf, PAGES } from "./pages.ts";

const blocks = [...PAGES].flatMap(([page, markdown]) => blocksOf(markdown).map((block) => ({ page, ...block })));
const examples = blocks.filter(({ language }) => language === "toml");

async function faultsOf(toml: string) {
  const box = new Sandbox(toml);
  for (const [, name] of toml.match(/^extends *=.*/m)?.[0].matchAll(/"([^"]+\.toml)"/g) ?? []) {
    box.files({ [name.startsWith("~/") ? name : join(dirname(box.configFile), name)]: "" });
  }
  const problems = problemsOf(box);
  if (problems.length > 0) return problems;
  // An example must not reach the network from a test, nor run the machine's own tools.
  const toggled = Bun.TOML.parse(toml).public_ip?.disabled === false ? ["public_ip"] : [];
  const request = makeRequest({ directory: box.directory, env: { ...box.env, PATH: box.bin }, toggled });
  const config = load(box, request);
  const formats = mainFormats(config, request);
  const render = await renderOnce(request, config, { formats: [formats.left, formats.right], wait: true });
  if (encode(drawPrompt(render, formats).left, "plain").trim() === "") return ["the prompt is blank"];
  return render.jobs.filter((job) => job.state === "error").map((job) => `${job.name}: ${job.error}`);
}

test("no block escapes for want of a language", () => {
  const known = ["toml", "sh", "console", "diff", "text", "ts", "json", "zsh", "bash", "fish", "nu"];
  expect(blocks.filter(({ language }) => !known.includes(language))).toEqual([]);
  expect(examples.length).toBeGreaterThan(25);
});

test.each(examples.map(({ page, text }) => [`${page} that begins ${text.split("\n")[0]}`, text]))(
  "the example in %s has no problem, and renders",
  async (_, toml) => expect(await faultsOf(toml)).toEqual([]),
);

// The manual tells the reader to paste these under `extends`.
test("under the default preset, no example has a setting that does nothing", () => {
  const notes = examples
    .filter(({ text }) => !/^extends/m.test(text))
    .flatMap(({ page, text }) => {
      const box = new Sandbox(`extends = "default"\n${text}`);
      const config = load(box, makeRequest({ directory: box.directory, env: box.env }));
      return findNotes(config, box.env).map(({ message }) => `${page}: ${message}`);
    });
  expect(notes).toEqual([]);
});

test.each([
  "format = ",
  'format = ""',
  'format = "$directry"',
  'format = "[$directory"',
  'extends = "pur"',
  "add_newline = 3",
  'directory.stlye = "red"',
  'directory.style = "bleu"',
  'git_branch.format = "$brnach"',
  "[[when]]\nmax_widht = 60\nadd_newline = false",
  'shell_variables = ["directry"]',
  'powerline.except = ["git_stauts"]',
  '[custom.a]\ncomand = "true"',
])("a wrong example would fail: %j", async (toml) => expect(await faultsOf(toml)).not.toEqual([]));
