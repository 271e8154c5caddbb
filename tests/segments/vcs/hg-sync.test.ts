import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { type Sandbox, until } from "../../support/sandbox.ts";
import { copyOfRepository, divergedRepository } from "./hg-fixture.ts";
import { configure, explanation, snapshot } from "./support.ts";

const ENABLED = "remote_sync.enabled = true\nremote_sync.timeout = 50000";
const TEMPLATE = "{incoming changes{incoming}}|{outgoing changes{outgoing}}|{incoming|count}|{outgoing|count}";

const counts = (box: Sandbox) => box.prompt(["hg", TEMPLATE]).stdout;

async function syncEnded(box: Sandbox) {
  configure(box, `${ENABLED}\nhg.template = "{incoming}"`);
  return until(() => explanation(box, "hg"));
}

test("it stays off when the config says so, writes nothing, and starts again after a pull", async () => {
  const box = divergedRepository('hg.template = "{incoming}"\nremote_sync.enabled = false');
  expect(counts(box)).toBe("|||");
  expect(await explanation(box, "hg")).toBe("{incoming} is empty, since remote_sync.enabled is false");
  const before = snapshot(box.directory);
  expect(await syncEnded(box)).toEndWith("done");
  expect(counts(box)).toBe("incoming changes|outgoing changes|1|2");
  expect(await box.render("$hg_status")).toBe("[⇡2⇣1] ");
  expect(snapshot(box.directory)).toEqual(before);
  box.sh("hg pull -q; hg push -qf");
  expect(counts(box)).toBe("|||");
  await syncEnded(box);
  configure(box, `${ENABLED}\nhg_status.up_to_date = "="`);
  expect(await box.render("$hg_status")).toBe("[=] ");
});

test("a template that names {incoming} asks for the comparison, and hg_status alone does not", async () => {
  const box = divergedRepository();
  await until(() => counts(box) === "incoming changes|outgoing changes|1|2");
  expect(await box.render("$hg_status")).toBe("");
});

test("a repository that defines a command is not synced", async () => {
  const box = copyOfRepository();
  box.files({ ".hg/hgrc": "[paths]\ndefault = ssh://127.0.0.1/repository\n[ui]\nssh = touch ~/ran; false" });
  expect(await syncEnded(box)).toContain("the repository defines ui.ssh and is not in trusted_paths");
  expect(existsSync(box.path("~/ran"))).toBe(false);
});
