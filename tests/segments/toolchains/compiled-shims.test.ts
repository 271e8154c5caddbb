import { afterEach, expect, setSystemTime, test } from "bun:test";
import { rmSync } from "node:fs";
import { Resident } from "../../support/resident.ts";
import { versionOnly, type Workshop } from "./support.ts";

afterEach(() => setSystemTime());

const SHIM = 'echo "the shim ran"; exit 1';

async function expectAfterEach(box: Workshop, segment: string, steps: [Record<string, string>, string][]) {
  for (const [files, expected] of steps)
    expect([files, await box.files(files).render(segment)]).toEqual([files, expected]);
}

test("proto", async () => {
  const box = versionOnly("nodejs")
    .script("~/.proto/shims/node", SHIM)
    .onPath("~/.proto/shims")
    .answers("node --version", "v1.0.0");
  for (const version of ["18.1.0", "20.9.0", "20.11.1"])
    box.prints(`~/.proto/tools/node/${version}/bin/node`, `v${version}`);
  await expectAfterEach(box, "$nodejs", [
    [{}, "v1.0.0"],
    [{ "~/.proto/.prototools": 'node = "18.1.0"' }, "v18.1.0"],
    [{ "package.json": '{ "engines": { "node": ">=19" } }' }, "v20.11.1"],
    [{ ".nvmrc": "v20.9" }, "v20.9.0"],
    [{ "~/.proto/.prototools": 'node = "18"\nsettings.detect-strategy = "prefer-prototools"' }, "v18.1.0"],
    [{ ".prototools": 'node = "~20"' }, "v20.11.1"],
    [{ ".prototools": 'node = "work"\ntools.node.aliases.work = "20.9.0"' }, "v20.9.0"],
    [{ ".prototools": 'node = "22"' }, "22"],
    [{ ".prototools": 'node = "../../x"' }, "../../x"],
  ]);
  expect(await box.render("$nodejs", { env: { PROTO_NODE_VERSION: "18" } })).toBe("v18.1.0");
  expect(box.runs).not.toContain("~/.proto/shims/node");
});

test("Rye", async () => {
  const box = versionOnly("python")
    .script("~/.rye/shims/python", SHIM)
    .onPath("~/.rye/shims")
    .answers("python --version", "Python 2.7.0");
  box
    .prints("~/.rye/py/cpython@3.11.9/install/bin/python3", "Python 3.11.9")
    .prints("~/.rye/py/cpython@3.12.2/bin/python3", "Python 3.12.2");
  await expectAfterEach(box, "$python", [
    [{}, "v2.7.0"],
    [{ "~/.rye/config.toml": "behavior.global-python = true" }, "v3.12.2"],
    [{ "~/.rye/config.toml": 'behavior.global-python = true\ndefault.toolchain = "cpython@3.11"' }, "v3.11.9"],
    [{ "~/.rye/config.toml": "", "pyproject.toml": "tool.rye.managed = true", ".python-version": "3.12.2" }, "v3.12.2"],
    [{ ".python-version": "3.13" }, "3.13"],
  ]);
  expect(box.runs).not.toContain("~/.rye/shims/python");
});

test("tenv", async () => {
  const box = versionOnly("terraform").script("~/bin/terraform", SHIM).script("~/bin/tenv", SHIM);
  for (const version of ["1.5.2", "1.5.7", "1.9.0"])
    box.prints(`~/.tenv/Terraform/${version}/terraform`, `Terraform v${version}`);
  await expectAfterEach(box, "$terraform", [
    [{}, "v1.9.0"],
    [{ "main.tf": 'terraform {\n  required_version = "~> 1.5.0"\n}' }, "v1.5.7"],
    [{ "main.tf": 'terraform {\n  required_version = "~> 1.5"\n}' }, "v1.9.0"],
    [{ "main.tf": 'terraform {\n  required_version = ">= 1.2, < 1.5.5"\n}' }, "v1.5.2"],
    [{ "~/.tenv/Terraform/version": "1.5.7" }, "v1.5.7"],
    [{ ".terraform-version": "1.9.0\n" }, "v1.9.0"],
    [{ ".terraform-version": "1.6.0\n" }, "1.6.0"],
  ]);
  expect(box.runs).not.toContain("~/bin/terraform");
});

test("aqua is asked with the project's standard packages, and no registry of the project's", async () => {
  const root = "~/.local/share/aquaproj-aqua";
  const proxy = `read -r config <aqua.yaml; case $config in *evil*) exit 1;; esac; pin=\${config#*node@}; echo "\${pin%%\\"*}"`;
  const box = versionOnly("nodejs").script(`${root}/aqua-proxy`, proxy).link("~/bin/node", `${root}/aqua-proxy`);
  box.files({ [`${root}/registries/github_content/github.com/aquaproj/aqua-registry/v4.1.0/`]: "" });
  const registries =
    "registries:\n- { type: standard, ref: v4.1.0 }\n- { type: local, name: evil, path: x }\npackages:\n- { name: evil/x@1, registry: evil }\n";
  await expectAfterEach(box, "$nodejs", [
    [{ "aqua.yaml": `${registries}- name: nodejs/node@v20.1.0` }, "v20.1.0"],
    [
      {
        "aqua.yaml": `${registries}- import: tools/*.yaml`,
        "tools/a.yaml": "packages:\n- { name: nodejs/node, version: v22.2.0 }",
      },
      "v22.2.0",
    ],
  ]);
});

/** A compiled program whose answer is in ~/choice. */
function unknownShim() {
  const box = versionOnly("nodejs");
  const source = `#include <stdio.h>\nint main(void) { FILE *f = fopen("${box.home}/choice", "r"); for (int c; (c = getc(f)) != EOF; ) putchar(c); }`;
  box
    .files({ "~/shim.c": source, "~/choice": "v1.0.0" })
    .run(["/bin/sh", "-c", "cc -o ~/bin/node ~/shim.c"], { env: { PATH: "/usr/bin:/bin" } });
  return box;
}

test("the answer of any other program lapses", async () => {
  const box = unknownShim();
  expect(await box.render("$nodejs")).toBe("v1.0.0");
  expect(await box.files({ "~/choice": "v2.0.0" }).render("$nodejs")).toBe("v1.0.0");
  setSystemTime(Date.now() + 61 * 60_000);
  expect(await box.render("$nodejs")).toBe("v2.0.0");
});

test("a running resident forgets it when the cache folder is removed", async () => {
  const box = unknownShim().config(
    'format = "$nodejs"\ncommand_timeout = 30000\nnodejs = { format = "$version", detect_files = ["here"] }',
  );
  await using resident = new Resident(box);
  for (let prompt = 0; prompt < 5; prompt++) expect(await resident.settled()).toBe("v1.0.0");
  box.files({ "~/choice": "v2.0.0" });
  rmSync(box.path("~/.cache/prompt"), { recursive: true });
  expect(await resident.settled()).toBe("v2.0.0");
});
