import { expect, test } from "bun:test";
import { Resident } from "../../support/resident.ts";
import { Workshop } from "./support.ts";

const CONFIG = 'format = "$nodejs"\nnodejs.format = "<$package_manager( $package_manager_version)>"';
const manifest = (fields = {}) => JSON.stringify(fields);

test.each([
  ["<>", {}],
  ["<npm>", { "package-lock.json": "" }],
  ["<yarn>", { "package-lock.json": "", "yarn.lock": "" }],
  ["<pnpm 9.1.0>", { "package.json": manifest({ packageManager: "pnpm@9.1.0+sha512.ab" }), "yarn.lock": "" }],
  ["<yarn>", { "package.json": manifest({ packageManager: "yarn@https://me:secret@example.com/y.js" }) }],
  ["<pnpm ^10>", { "package.json": manifest({ devEngines: { packageManager: [{ name: "pnpm", version: "^10" }] } }) }],
  ["<yarn>", { "package.json": "{", "yarn.lock": "" }],
  ["<pnpm>", { "../../pnpm-workspace.yaml": "" }],
  ["<bun>", { "../../package.json": manifest({ workspaces: ["./packages/*"] }), "../../bun.lock": "" }],
  ["<yarn>", { "../../package.json": manifest({ workspaces: { packages: ["packages/**"] } }), "../../yarn.lock": "" }],
  ["<>", { "../../package.json": manifest({ workspaces: ["apps/*"] }), "../../yarn.lock": "" }],
  ["<yarn 4.0.0>", { "../../package.json": manifest({ packageManager: "yarn@4.0.0" }) }],
  ["<>", { "../../package.json": manifest({ packageManager: "yarn@4.0.0" }), ".git/": "" }],
])("project %# shows %s, and runs nothing", async (wanted, files) => {
  const box = new Workshop(CONFIG).cd("packages/cart").files({ "package.json": "{}", ...files });
  for (const program of ["node", "npm", "yarn", "pnpm"]) box.prints(`~/bin/${program}`, "1.0.0");
  expect(await box.render("$nodejs")).toBe(wanted);
  expect(await Bun.file(box.path("~/runs")).exists()).toBe(false);
});

test("a resident sees a new lock file from a subfolder", async () => {
  const box = new Workshop(CONFIG).files({ "package.json": "{}", "src/a.js": "" }).cd("src");
  await using resident = new Resident(box);
  expect(await resident.settled()).toBe("<>");
  box.files({ "../yarn.lock": "" });
  expect(await resident.settled()).toBe("<yarn>");
});
