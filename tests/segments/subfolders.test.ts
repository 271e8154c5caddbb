import { expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";

function project(keys = "detect_in_parents = true") {
  return new Sandbox(`${keys}\nnodejs.format = "node $version "\npackage.format = "$version "`)
    .tool("node", "echo v20.1.2")
    .files({ "package.json": '{"version": "1.2.3"}' });
}

test("the language and package show in a subfolder only when asked, in $all too", async () => {
  expect(await project("").cd("docs/deep").render("$package$nodejs")).toBe("");
  expect(await project().cd("docs/deep").render("$package$nodejs")).toBe("v1.2.3 node v20.1.2 ");
  expect(await project().cd("docs/deep").render("$all")).toContain("v1.2.3 node v20.1.2 ");
});

test("the nearest package counts", async () => {
  const box = project().files({ "inner/package.json": '{"version": "4.5.6"}' });
  expect(await box.cd("inner/docs").render("$package")).toBe("v4.5.6 ");
});

test("the search ends at the top of a repository, and below the home folder", async () => {
  const box = project().cd("vendored");
  box.sh("git init -q");
  expect(await box.cd("docs").render("$package$nodejs")).toBe("");
  box.files({ "~/package.json": '{"version": "9.9.9"}' });
  expect(await box.cd("~/letters").render("$package$nodejs")).toBe("");
});

test("a stray script above makes no project", async () => {
  expect(await project().cd("~/downloads").files({ "a.js": "" }).cd("photos").render("$nodejs")).toBe("");
});
