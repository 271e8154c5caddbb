import { expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

test("keeps three folders, and starts at a git repository", async () => {
  const box = new Sandbox().cd("a");
  expect(await box.render("$directory")).toBe("~/project/a ");
  expect(await box.cd("b").render("$directory")).toBe("project/a/b ");
  box.sh("git init -q ..");
  expect(await box.render("$directory")).toBe("a/b ");
});
