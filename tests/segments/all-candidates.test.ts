import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { ROOT } from "../../scripts/build.ts";
import { possibleInAll } from "../../segments/all-candidates.ts";
import { ALL_ORDER } from "../../segments/all-order.ts";
import { findSegment } from "../../segments/index.ts";
import { Context } from "../../src/context/context.ts";
import { loadConfig } from "../../src/engine/load-config.ts";
import { makeRequest } from "../../src/request/request.ts";
import { Sandbox } from "../support/sandbox.ts";

/** These differ from one render to the next, whatever is pruned. */
const EVER_CHANGING = ["time", "memory_usage", "battery"];
const PREDICTABLE = ALL_ORDER.filter((name) => !EVER_CHANGING.includes(name));
const SPELLED_OUT = ALL_ORDER.map((name) => `\${${name}}`).join("");

/** Taken from the code that reads them, and not from the declared triggers that are under test. */
const SOURCE = [...new Bun.Glob("segments/{cloud,environment,machine,toolchains/readers}/*.ts").scanSync(ROOT)]
  .sort()
  .map((path) => readFileSync(join(ROOT, path), "utf8"))
  .join("\n");
const VARIABLES = [...new Set(SOURCE.match(/\b[A-Z]+(_[A-Z]+)+\b/g)), "VCSH_REPO_NAME"];

const FILES = {
  "~/.aws/config": "[default]\nregion = eu-west-1\nsso_start_url = x\n",
  "~/.aws/credentials": "[default]\naws_access_key_id = x\n",
  "~/.config/gcloud/active_config": "work",
  "~/.docker/config.json": '{"currentContext": "remote"}',
  "~/.kube/config": "current-context: staging",
  "~/Pulumi.yaml": "name: above",
  "Pulumi.yml": "name: here",
  "package.json": '{"version": "1.2.3"}',
  "tool.nimble": 'version = "0.4.0"',
  ".mvn/wrapper/maven-wrapper.properties": "distributionUrl=https://example.com/apache-maven-3.9.6-bin.zip",
  "~/.mvn/wrapper/maven-wrapper.properties": "distributionUrl=https://example.com/apache-maven-3.9.5-bin.zip",
  "other/active_config": "other",
  "other/settings": "[default]\nregion = us-east-2\nsso_start_url = x\n",
};

function detected(name: string) {
  const names = (kind: string) => findSegment(name).options[`detect_${kind}`]?.fallback ?? [];
  return [
    ...names("files").map((file) => file.replace("!", "")),
    ...names("extensions").map((extension) => `a.${extension}`),
    ...names("folders").map((folder) => `${folder}/`),
  ];
}

const SETTINGS = PREDICTABLE.flatMap((name) =>
  Object.entries({ disabled: { fallback: false }, ...findSegment(name).options }).flatMap(([key, { fallback }]) => {
    if (key === "style") return [`${name}.style = "red"`];
    if (typeof fallback === "boolean") return [`${name}.${key} = ${!fallback}`];
    if (/^detect_(files|env_vars|variables)$/.test(key)) return [`${name}.${key} = ["OWN"]`];
    return [];
  }),
).concat('custom.x = { when = true, symbol = "x" }', 'env_var.variable = "OWN"', 'env_var.OWN.symbol = "y"');

async function expectSameOutput(files: Record<string, string>, env: object, settings: string[], toggled = []) {
  const box = new Sandbox(["battery.disabled = true", ...settings].join("\n")).files(files).tool("direnv", "");
  const request = { env: { ...env, PATH: box.bin }, toggled, shell: "ansi" };
  expect(await box.render("$all", request)).toBe(await box.render(SPELLED_OUT, request));
}

test("no one variable is overlooked", async () => {
  const box = new Sandbox("battery.disabled = true").files(FILES);
  box.sh("rm -r ~/.aws ~/.config/gcloud ~/Pulumi.yaml Pulumi.yml");
  for (const name of VARIABLES) {
    for (const value of ["1", "pure", box.path("other"), box.path("other/settings")]) {
      const request = { env: { PATH: box.bin, AWS_ACCESS_KEY_ID: "x", MESON_PROJECT_NAME: "m", [name]: value } };
      expect(await box.render("$all", request), name).toBe(await box.render(SPELLED_OUT, request));
    }
  }
});

test("no one file is overlooked", async () => {
  for (const [path, text] of Object.entries(FILES)) await expectSameOutput({ [path]: text }, {}, []);
});

test("pruning never changes the output", async () => {
  const few = (items, most: number) => fc.uniqueArray(fc.constantFrom(...items), { maxLength: most, size: "max" });
  const entries = [...new Set([...PREDICTABLE.flatMap(detected), "OWN"])].filter((name) => !(name in FILES));
  await fc.assert(
    fc.asyncProperty(
      few(entries, 8),
      fc.subarray(Object.entries(FILES)),
      few([...VARIABLES, "OWN"], 12),
      few(SETTINGS, 40),
      few(PREDICTABLE, 8),
      (names, files, variables, settings, toggled) =>
        expectSameOutput(
          Object.fromEntries([...names.map((name) => [name, ""]), ...files]),
          Object.fromEntries(variables.map((name) => [name, "1"])),
          settings,
          toggled,
        ),
    ),
    { numRuns: 100 },
  );
});

test("a member of a family may be named like a key", async () => {
  expect(await new Sandbox('custom.style = { when = true, symbol = "mine" }').render("$all")).toContain("mine");
});

test("a folder too large to list at once hides nothing", async () => {
  const many = Array.from({ length: 1200 }, (_, index) => [`${"long".repeat(50)}${index}`, ""]);
  await expectSameOutput({ ...Object.fromEntries(many), "main.tf": "", "a.zig": "" }, {}, []);
});

test("outside a project no cloud, environment or toolchain is loaded, though the config restyles it", () => {
  const box = new Sandbox('aws.symbol = "a"\nkubernetes.style = "red"\nconda.disabled = false\njobs.disabled = true');
  const request = makeRequest({ directory: box.directory, env: box.env });
  const context = new Context(
    { request, config: loadConfig(request), sharedResults: new Map(), resident: false },
    "all",
  );
  const ofThisMachine = ["battery", "container", "netns", "vcsh"];
  expect(possibleInAll(context).filter((name) => !ofThisMachine.includes(name))).toEqual(
    "username hostname directory git_branch git_commit git_state git_status cmd_duration line_break character".split(
      " ",
    ),
  );
});

test("a slip in the table of a segment that is off is still reported", () => {
  const { stderr } = new Sandbox("[kubernetes]\ndisabeld = false").prompt(["print", "--wait"]);
  expect(stderr).toContain('did you mean "disabled"');
});
