import { describe, expect, test } from "bun:test";
import { draw } from "../../layout/support.ts";
import { Sandbox } from "../../support/sandbox.ts";

const CONFIG = `vcs.order = ["git", "bzr", "cvs", "darcs"]
  bzr_branch.format = "$branch:$revision"
  cvs_branch.format = "$branch"
  darcs_branch.format = "$branch"`;

describe.skipIf(!Bun.which("brz"))("bzr_branch", () => {
  test("says what brz does, of a branch, its checkouts and a colocated branch", async () => {
    const box = new Sandbox(CONFIG).cd("~/é trunk");
    box.env.BRZ_EMAIL = "test <test@example.com>";
    box.sh(
      "brz init -q; brz commit -qm one --unchanged; brz checkout -q . ~/bound; brz checkout -q --lightweight . ~/light",
    );
    const steps = [
      ["~/é trunk/below", "true", "é trunk"],
      ["~/light", "true", "é trunk"],
      ["~/bound", "true", "é trunk"],
      ["~/é trunk", "brz switch -qb side", "side"],
      ["~/é trunk", `brz nick 'a, "b" # c'`, 'a, "b" # c'],
    ];
    for (const [folder, command, name] of steps) {
      expect(box.cd(folder).sh(`${command}; brz nick`)).toBe(`${name}\n`);
      expect(await box.render("$vcs")).toBe(`${name}:1`);
    }
  });
});

test("a checkout of a branch on a server, or of itself, goes by the end of its URL", async () => {
  const box = new Sandbox(CONFIG);
  const at = (url: string) => box.files({ ".bzr/branch/location": url }).render("$vcs");
  expect(await at("bzr+ssh://example.invalid/a/my%20branch/")).toBe("my branch:");
  expect(await at(`file://${box.directory}/`)).toBe("project:");
});

test.skipIf(!Bun.which("cvs"))("cvs_branch shows the module, or what is sticky", async () => {
  const box = new Sandbox(CONFIG).files({ "lib/a": "" });
  box.env.CVSROOT = box.path("~/cvsroot");
  box.sh("cvs -Q init; cvs -Q import -m start shop vendor first; cd; cvs -Q checkout shop");
  expect(await box.cd("~/shop/lib").render("$vcs")).toBe("shop/lib");
  box.sh("cvs -Q tag -b stable; cvs -Q update -r stable");
  expect(await box.render("$vcs")).toBe("stable");
  expect(await box.cd("new").render("$vcs")).toBe("stable");
});

test.skipIf(!Bun.which("darcs"))("darcs_branch shows in the presets of prompts that use vcs_info", async () => {
  const box = new Sandbox(CONFIG).cd("~/patches");
  box.sh("darcs init -q");
  expect(await box.cd("a/b").render("$vcs")).toBe("patches");
  expect(await box.config("").render("$vcs")).toBe("");
  expect((await draw(box.config('extends = "mkprompt"'))).right).toStartWith("patches ");
  expect((await draw(box.config('extends = "apollo"'))).left).toContain(" patches ");
});
