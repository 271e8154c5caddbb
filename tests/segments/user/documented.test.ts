import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { Sandbox } from "../../support/sandbox.ts";

const page = readFileSync(`${import.meta.dir}/../../../docs/reference/custom-segments.md`, "utf8");
const examples = Array.from(page.matchAll(/```toml\n(.*?)```/gs), ([, toml]) => toml);

test("the examples of docs/reference/custom-segments.md work", async () => {
  const box = new Sandbox().tool("who", "echo one");
  box.files({
    "TODO.md": "- a\n- b\n",
    "notes.txt": "1\n2\n3\n",
    "Cargo.lock": 'name = "a"\n',
    "Cargo.toml": '[package]\nedition = "2024"',
    "package.json": '{"name": "shop"} // comment',
    "compose.yaml": "services:\n  web.1:\n    image: nginx",
    VERSION: "1.4\n",
  });
  const shown: string[] = [];
  for (const toml of examples) shown.push(await box.config(toml).render("$env_var$custom", { env: { STAGE: "live" } }));
  expect(shown).toEqual(["on live with local ", "todo 2 ", "3 ", "1 1 ", "shop edition 2024 nginx 1.4 "]);
});
