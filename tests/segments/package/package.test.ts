import { expect, test } from "bun:test";
import fc from "fast-check";
import { Sandbox } from "../../support/sandbox.ts";

const JSON_MANIFEST = '{\n  "name": "a",\n  "version": "1.2.3"\n}\n';
const YAML_MANIFEST = "name: a\nversion: 1.2.3\ndependencies:\n  b:\n    version: 9.0.0\n";

const MANIFESTS = [
  ["Cargo.toml", '[package]\nname = "a"\nversion = "1.2.3"\n'],
  ["Cargo.toml", '[workspace.package]\nversion = "1.2.3"\n'],
  ["Cargo.toml", '[package]\nversion.workspace = true\n[workspace.package]\nversion = "1.2.3"\n'],
  ["a.nimble", '# Package\nversion       = "1.2.3"\nrequires "nim >= 2.0"\n'],
  ["package.json", JSON_MANIFEST],
  ["deno.json", JSON_MANIFEST],
  ["deno.jsonc", '// ours\n{ "version": "v1.2.3", }\n'],
  ["jsr.json", JSON_MANIFEST],
  ["jsr.jsonc", JSON_MANIFEST],
  ["pyproject.toml", '[project]\nversion = "1.2.3"\n[tool.poetry]\nversion = "0"\n'],
  ["pyproject.toml", '[tool.poetry]\nversion = "1.2.3"\n'],
  ["setup.cfg", "[options]\nversion = 9\n[metadata]\nversion = 1.2.3\n"],
  ["setup.cfg", "[metadata]\nVersion: 1.2.3\n"],
  ["composer.json", JSON_MANIFEST],
  ["gradle.properties", "kotlin.version=9\n# version=8\nversion = 1.2.3\n"],
  ["build.gradle", "plugins {\n  id 'x' version '9'\n}\nversion '1.2.3'\n"],
  ["build.gradle.kts", 'version = "1.2.3" // next\n'],
  ["Project.toml", 'name = "A"\nversion = "1.2.3"\n'],
  ["mix.exs", 'def project do\n  # version: "9"\n  [app: :a, version: "1.2.3"]\nend\n'],
  ["mix.exs", '  @version "1.2.3"\n  def project, do: [version: @version]\n'],
  ["Chart.yaml", YAML_MANIFEST],
  [
    "pom.xml",
    '<?xml version="1.0"?>\n<project xmlns="urn:pom">\n<parent><version>9</version></parent>\n<version> 1.2.3 </version>\n</project>\n',
  ],
  ["pom.xml", "<project><version>${revision}</version><properties><revision>1.2.3</revision></properties></project>"],
  ["meson.build", "# project(version: '8')\nproject('a (b)', 'c',\n  meson_version: '>=1',\n  version : '1.2.3')\n"],
  ["pom.xml", "<project><name>Bj&oslash;rn &amp; co &copy;</name><version>1.2.3</version></project>"],
  ["Chart.yaml", `---\n${YAML_MANIFEST}---\n`],
  ["shard.yml", YAML_MANIFEST],
  ["v.mod", "Module {\n\tname: 'a'\n\tversion: '1.2.3'\n}\n"],
  ["vpkg.json", JSON_MANIFEST],
  ["build.sbt", 'scalaVersion := "3.3.1"\nThisBuild / version := "1.2.3"\n'],
  ["daml.yaml", YAML_MANIFEST],
  ["pubspec.yaml", YAML_MANIFEST],
  ["DESCRIPTION", "Package: a\nVersion: 1.2.3\n"],
  ["galaxy.yml", YAML_MANIFEST],
];

test.each(MANIFESTS)("%s holding %j, however it was saved", async (name, text) => {
  const box = new Sandbox();
  const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  for (const saved of [text, windows, Buffer.from(windows, "utf16le")]) {
    expect(await box.files({ [name]: saved }).render("$package")).toBe("is 📦 v1.2.3 ");
  }
});

test.each([
  [{}, "", ""],
  [{ "package.json": '{"version": "1.0.0", "private": true}' }, "", ""],
  [{ "package.json": '{"version": "1.0.0", "private": true}' }, "display_private = true", "v1.0.0"],
  [{ "package.json": '{"version": "0.0.0-semantically-released"}' }, "", "semantic"],
  [{ "package.json": '{"version": null}' }, "", ""],
  [{ "package.json": '{"version": "2.5.1-rc.1"}' }, 'version_format = "$major.$minor"', "2.5"],
  [{ "package.json": '{"version": "[x](red)$y\\u001b"}' }, "", "v[x](red)$y^["],
  [{ "package.json": "{ broken", "Chart.yaml": "version: 1.10\n" }, "", "v1.10"],
  [{ "package.json": JSON_MANIFEST, "Cargo.toml": 'package.version = "0.1.0"' }, "", "v0.1.0"],
  [
    { "Cargo.toml": "package.version.workspace = true", "~/Cargo.toml": 'workspace.package.version = "4.0.0"' },
    "",
    "v4.0.0",
  ],
  [{ "Cargo.toml": 'package.name = "a"', "~/Cargo.toml": 'workspace.package.version = "4.0.0"' }, "", ""],
  [
    {
      "pyproject.toml": 'project.dynamic = ["version"]\ntool.hatch.version.path = "a/b.py"',
      "a/b.py": '__version__ = "0.3a1"',
    },
    "",
    "v0.3a1",
  ],
  [{ "setup.cfg": "[metadata]\nversion = attr: a.VERSION" }, "", ""],
  [{ "pom.xml": "<project><version>${unknown}</version></project>" }, "", ""],
  [{ "meson.build": "project('a')\ndependency('b', version: '9')" }, "", ""],
  [{ "build.gradle": 'version = "$base.1"' }, "", ""],
])("%j with %j", async (files, options, expected) => {
  expect(await new Sandbox(`[package]\nformat = "$version"\n${options}`).files(files).render("$package")).toBe(
    expected,
  );
});

test("a FIFO or an oversized file in a manifest's place is passed over", async () => {
  const box = new Sandbox().files({ "package.json": " ".repeat(5 << 20), DESCRIPTION: "Version: 2.0" });
  box.sh("mkfifo Cargo.toml");
  expect(await box.render("$package")).toBe("is 📦 v2.0 ");
});

test("a mangled manifest gives one short line of text, or nothing", async () => {
  const box = new Sandbox();
  let count = 0;
  const mangling = fc.tuple(fc.constantFrom(...MANIFESTS), fc.nat(90), fc.string({ unit: "binary-ascii" }));
  await fc.assert(
    fc.asyncProperty(mangling, async ([[name, text], at, noise]) => {
      box.cd(`~/${count++}`).files({ [name]: text.slice(0, at) + noise + text.slice(at) });
      expect(await box.render("$package")).toMatch(/^(is 📦 v[^\x00-\x1f\x7f]{1,256} )?$/);
    }),
    { seed: 4, numRuns: 200 },
  );
});
