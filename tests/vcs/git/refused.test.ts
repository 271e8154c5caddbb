import { expect, test } from "bun:test";
import { asOrdinaryUser, IS_ROOT } from "../../support/ordinary-user.ts";
import { ALL, PLAIN_BRANCH, repository, residentPrompt, traceGit } from "./support.ts";

const TAGS = 'git_commit = { only_detached = false, tag_disabled = false, format = "($tag )", tag_symbol = "" }';

test.skipIf(!IS_ROOT)("another user's repository shows its branch, and explain has the remedy (needs root)", () => {
  const box = repository(
    `latency_budget = 30000\nformat = "${ALL}"\nadd_newline = false\n${PLAIN_BRANCH}${TAGS}`,
  ).files({ new: "" });
  box.sh("git tag v1; git bisect start");
  const user = asOrdinaryUser(box);
  box.sh("chown -R 12345 .");
  const prompt = (...args: string[]) => box.run([...user, "prompt", ...args], { env: { COLUMNS: "400" } }).stdout;
  expect(prompt("print", "--wait", "--shell", "plain")).toBe("main (BISECTING) [⌀] ");
  const [remedy] = prompt("explain").match(/git config --global --add safe\.directory \S+/);
  box.run([...user, "sh", "-c", remedy]);
  expect(prompt("print", "--wait", "--shell", "plain")).toBe("main v1 (BISECTING) [?] ");
});

test("nothing but the question is put to a git that refuses the repository", async () => {
  const box = repository(`${PLAIN_BRANCH}${TAGS}\ngit_metrics.disabled = false`);
  box.sh("git tag v1; git config --global safe.bareRepository explicit; git clone -q --bare . ~/bare");
  const commands = traceGit(box.cd("~/bare"));
  const { text, reasons } = await residentPrompt(box, `${ALL}$git_metrics`);
  expect(text).toBe("main ");
  expect(reasons).toContain("safe.bareRepository");
  expect(commands().filter((command) => !command.startsWith("rev-parse --git-dir"))).toEqual([]);
});
