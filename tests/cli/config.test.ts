import { expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";

test("check exits 0 for a clean config, and 1 with a line for each problem", () => {
  const box = new Sandbox();
  expect(box.prompt(["config", "check"])).toEqual({
    code: 0,
    stdout: "No problems in the default preset\n",
    stderr: "",
  });
  box.files({ "a.toml": "extends = []\n[jobs]\nsymbl = 1\n[tiem]" });
  const file = box.path("a.toml");
  expect(box.prompt(["config", "check", "--config", "a.toml"])).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(
      new RegExp(`^${file}:3: jobs.symbl: .*\n${file}:4: tiem: .*\n2 problems in ${file}\n$`),
    ),
  });
});

test("path gives the file in use, or where one would go", () => {
  const box = new Sandbox();
  expect(box.prompt(["config", "path"])).toMatchObject({
    code: 0,
    stdout: `${box.configFile}\n`,
    stderr: expect.stringMatching(/does not exist yet.*mkdir -p/),
  });
  box.files({ "~/.config/starship.toml": "" });
  expect(box.prompt(["config", "path"])).toEqual({
    code: 0,
    stdout: `${box.path("~/.config/starship.toml")}\n`,
    stderr: "",
  });
});

test("print gives a clean config with every default, which prints as itself", () => {
  const box = new Sandbox(`extends = "default"
    directory.substitutions = { b = "x", 1 = "y" }
    custom.z.command = "true"
    custom.1.command = "true"
    jobs = { threshold = "2", style = "red" }
    [[when]]
    max_width = 50
    jobs.style = "green"`);
  const { stdout } = box.prompt(["config", "print", "--terminal-width", "40"]);
  expect(Bun.TOML.parse(stdout).jobs).toMatchObject({ threshold: 2, style: "green", symbol_threshold: 1 });
  expect(stdout).toMatch(/\[custom.z\].*\[custom."1"\].*b = "x"\s+"1" = "y"/s);
  box.config(stdout);
  expect(box.prompt(["config", "check"]).stdout).toMatch(/^No problems/m);
  expect(box.prompt(["config", "print"]).stdout).toBe(stdout);
});

test("schema is JSON whose references all resolve", () => {
  const { stdout } = new Sandbox().prompt(["config", "schema"]);
  const schema = JSON.parse(stdout);
  expect(schema.properties.jobs.properties.symbol).toMatchObject({ type: "string", default: "✦" });
  const references = new Set([...stdout.matchAll(/"\$ref": ?"#\/([^"]+)"/g)].map((match) => match[1]));
  expect(references.size).toBeGreaterThan(5);
  for (const path of references) expect(schema).toHaveProperty(path.split("/"));
});

test("a wrong action exits 2 with a hint", () => {
  expect(new Sandbox().prompt(["config", "chek"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('did you mean "check"?'),
  });
});
