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

test("proto finds a shim's tool by its context, which may name a backend", async () => {
  const box = versionOnly("nodejs").script("~/.proto/shims/node", SHIM).onPath("~/.proto/shims");
  box
    .prints("~/.proto/tools/node/18.1.0/bin/node", "v18.1.0")
    .prints("~/.proto/tools/nodejs/20.9.0/bin/node", "v20.9.0");
  box.prints("~/.proto/tools/npm__node/22.1.0/bin/node", "v22.1.0");
  const registry = (entry: object) => ({ "~/.proto/shims/registry.json": JSON.stringify({ node: entry }) });
  await expectAfterEach(box, "$nodejs", [
    [{ ".prototools": 'node = "18"\nnodejs = "20"\n"asdf:nodejs" = "20.9"\n"npm:node" = "22"' }, "v18.1.0"],
    [registry({ context: "asdf:nodejs" }), "v20.9.0"],
    [registry({ context: "npm:node" }), "v22.1.0"],
    [registry({ parent: "nodejs" }), "v20.9.0"],
  ]);
});

test("under any pyproject.toml, Rye runs the project's environment or the next Python on PATH", async () => {
  const box = versionOnly("python").script("~/.rye/shims/python", SHIM).onPath("~/.rye/shims");
  box.answers("python --version", "Python 2.7.0");
  for (const version of ["3.11.9", "3.12.2"])
    box.prints(`~/.rye/py/cpython@${version}/bin/python3`, `Python ${version}`);
  const managed = 'tool.rye.managed = true\nproject.requires-python = ">= 3.11, < 4"';
  await expectAfterEach(box, "$python", [
    [{ "~/.rye/config.toml": "behavior.global-python = true", "pyproject.toml": "" }, "v2.7.0"],
    [{ ".venv/bin/python": "", ".venv/pyvenv.cfg": "version = 3.9.1" }, "v3.9.1"],
    [{ "pyproject.toml": managed }, "v3.9.1"],
    [{ ".venv/rye-venv.json": "{}" }, "v3.11.9"],
    [{ "~/pyproject.toml": 'tool.rye = { managed = true, workspace.members = ["other"] }' }, "v3.11.9"],
    [{ "~/pyproject.toml": 'tool.rye = { managed = true, workspace.members = ["pro*"] }' }, "v3.12.2"],
    [
      { "~/pyproject.toml": "", "pyproject.toml": "", "~/.rye/config.toml": "behavior.force-rye-managed = true" },
      "v3.12.2",
    ],
  ]);
});

test("tenv reads .tool-versions, Terragrunt's files and every kind of constraint", async () => {
  const box = versionOnly("terraform").script("~/bin/terraform", SHIM).script("~/bin/tenv", SHIM);
  for (const version of ["1.5.0", "1.5.7", "1.9.0", "1.10.0-rc1"])
    box.prints(`~/.tenv/Terraform/${version}/terraform`, `Terraform v${version}`);
  await expectAfterEach(box, "$terraform", [
    [{ "a.tf.json": '{ "terraform": [{ "required_version": "< 1.6" }] }' }, "v1.5.7"],
    [{ "b.tf": 'terraform { required_version = "!= 1.5.7" }' }, "v1.5.0"],
    [{ "~/root.hcl": 'terraform_version_constraint = ">= 1.5" # "why"' }, "v1.9.0"],
    [{ "~/.tenv/Terraform/constraint": "<= 1.8" }, "v1.5.7"],
    [
      { "terragrunt.hcl": '/*\nterraform_version_constraint = "9"\n*/\nterraform_version_constraint = local.x' },
      "v1.5.7",
    ],
    [{ "terragrunt.hcl.json": '{ "terraform_version_constraint": "= 1.5" }' }, "v1.5.0"],
    [{ ".tool-versions": "terraform 1.5.7\nopentofu 1.5.0\nterraform 1.9.0 1.5.0" }, "v1.9.0"],
    [{ ".terraform-version": "min-required", "b.tf": "" }, "v1.5.0"],
    [{ ".terraform-version": "latest" }, "v1.9.0"],
  ]);
});

test.each([
  ["OpenJDK VM (17.0.9+8-LTS) for linux-amd64 JRE (17.0.9+8-LTS) (Zulu17.46+19-CA), built on Oct 9 2023", "v17.0.9"],
  ["OpenJDK VM (25.392-b08) for linux-amd64 JRE (Zulu 8.74.0.17-CA-linux64) (1.8.0_392-b08), built on Oct 9", "v1.8.0"],
  ["OpenJDK VM (21+35) for bsd-aarch64 JRE (21+35) (Zulu 21.28+85-CA), built on 2023-08-10T00:00:00Z", "v21"],
  ["OpenJDK VM (21.0.2+13-jvmci-23.1-b30) for linux-amd64 JRE (21.0.2+13-jvmci-23.1-b30), built on 2024", "v21.0.2"],
  ["OpenJDK VM (11.0.16.1+1) for linux-amd64-musl JRE (11.0.16.1+1), built on Aug 12 2022", "v11.0.16"],
  ['openjdk version "22.0.1" 2024-04-16', "v22.0.1"],
  ["nothing that is known", ""],
])("the Java in JAVA_HOME, and no other, gives the version: %s", async (banner, shown) => {
  const box = versionOnly("java").files({ "A.java": "" });
  box.prints("~/jdk/bin/java", banner).prints("~/bin/java", "JRE (9.0.4+11), built on");
  expect(await box.render("$java", { env: { JAVA_HOME: box.path("~/jdk") } })).toBe(shown);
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
