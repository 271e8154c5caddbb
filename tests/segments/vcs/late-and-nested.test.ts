import { expect, test } from "bun:test";
import { until } from "../../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../../support/terminal.ts";
import { copyOfRepository } from "./hg-fixture.ts";
import { vcsSandbox } from "./support.ts";

closeTerminalsAfterEach();

const SVN = "svnadmin create ~/server; svn checkout -q file://$HOME/server .";

test("in bash a slow status is pending, then clean when last seen, and a failure looks like neither", async () => {
  const box = copyOfRepository('format = "$hg_status> "\nadd_newline = false\nlatency_budget = 0');
  box.tool("hg", `[ ! -e ~/broken ] || exit 1; exec ${Bun.which("hg")} "$@"`);
  const terminal = Terminal.shell(box, "bash");
  await terminal.shows("[…] >");
  const comesTo = (prompt: string) =>
    until(
      () => terminal.screen().endsWith(prompt) || terminal.enter(""),
      () => terminal.screen(),
    );
  await comesTo("[○…] >");
  box.files({ "~/broken": "" });
  await comesTo("[⌀] >");
});

test.each([
  ["svn_status", SVN, "[○…] "],
  ["fossil_metrics", "fossil init ~/repository; fossil open ~/repository", "○… "],
  ["hg", "hg init", "on \ue0a0 default… "],
])("a late %s that was clean says so", (name, script, expected) => {
  const box = vcsSandbox("latency_budget = 0");
  box.sh(script);
  box.prompt(["module", name, "--wait"]);
  expect(box.prompt(["module", name, "--shell", "plain"]).stdout).toBe(expected);
});

test("an edit in an svn external is a change", async () => {
  const box = vcsSandbox();
  box.sh(
    `${SVN}; mkdir lib; echo 1 >lib/a; svn add -q lib; svn propset -q svn:externals '^/lib outer' .; svn commit -qm a; svn update -q`,
  );
  expect(await box.render("$svn_status")).toBe("");
  box.sh("echo 22 >outer/a");
  expect(await box.render("$svn_status")).toBe("[!] ");
});

test("an edit or a commit in an hg subrepository is a change, and one of another system is unknown", async () => {
  const box = copyOfRepository();
  box.sh("hg init sub; echo 1 >sub/a; hg -R sub commit -qAm a; echo 'sub = sub' >.hgsub; hg commit -qAm sub");
  expect(await box.render("$hg_status")).toBe("");
  box.sh("echo 22 >sub/a");
  expect(await box.render("$hg_status")).toBe("[!] ");
  box.sh("hg -R sub commit -qm b");
  expect(await box.render("$hg_status")).toBe("[!] ");
  box.sh("rm -rf sub; git init -q sub");
  expect(await box.render("$hg_status")).toContain("⌀");
});

test.skipIf(process.platform !== "linux")(
  "working copies below a name that is not UTF-8 are read (Linux only)",
  async () => {
    const box = vcsSandbox();
    box.sh(`mkdir hg svn; cd svn; ${SVN}; hg init ../hg; touch ../hg/new; mv ~/project ~/$(printf 'caf\\351')`);
    const below = (name: string) => ({ directory: `${box.home}/caf\udce9/${name}` });
    expect(await box.render("$hg_status", below("hg"))).toBe("[?] ");
    expect(await box.render("$svn_branch", below("svn"))).toContain("server");
  },
);
