import { expect, test } from "bun:test";
import { snapshot, vcsSandbox } from "../segments/vcs/support.ts";
import { asOrdinaryUser } from "../support/ordinary-user.ts";
import { type Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { canWatch, PLAIN_BRANCH, repository, watches } from "./git/support.ts";

closeTerminalsAfterEach();

function makeReadOnly(box: Sandbox) {
  const asUser = asOrdinaryUser(box);
  box.sh("chmod -R a-w ~/project");
  return { asUser, [Symbol.dispose]: () => box.sh("chmod -R u+rwX ~/project") };
}

test("in zsh, a read-only git repository is shown, watched and left as it is", async () => {
  const box = repository(`format = "$git_branch$git_status> "\n${PLAIN_BRANCH}`);
  box.files({ "closed/x": "", "~/.zshrc": 'eval "$(prompt init zsh)"' }).sh("touch -t 200101010000 b");
  using readOnly = makeReadOnly(box);
  const before = snapshot(box.directory);
  const terminal = new Terminal(box, [...readOnly.asUser, "zsh", "-d", "-i"]);
  await terminal.shows(/^main \[\?\] >$/);
  if (canWatch) await until(() => terminal.residents.some((pid) => watches(pid).join() === "3"));
  terminal.enter("touch new 2>&- || echo refused");
  await terminal.shows(/refused\n+main \[\?\] >$/);
  expect(snapshot(box.directory)).toEqual(before);
  terminal.enter("chmod u+w a; echo A >a; chmod u-w a");
  await terminal.shows(/main \[!\?\] >$/);
  terminal.enter("chmod 0 closed");
  await terminal.shows(/main \[!\] >$/);
  terminal.enter("chmod u+rx closed");
  await terminal.shows(/closed\n+main \[!\?\] >$/);
});

test.each([
  ["git", "git init -q; git add a", "$git_status", "[!+] "],
  ["hg", "hg init; hg commit -qAm one", "$hg_status", "[!] "],
  ["svn", "svnadmin create ~/store; svn checkout -q file://$HOME/store .; svn add a", "$svn_status", "[!] "],
  ["fossil", "fossil init r.fossil; fossil open -f r.fossil; fossil add a; fossil ci -m one", "$fossil_metrics", "+1 "],
])("one-shot, a read-only %s working copy is shown", (_, script, format, expected) => {
  const box = vcsSandbox().files({ a: "1\n" });
  box.sh(`${script}; echo 2 >>a`);
  using readOnly = makeReadOnly(box);
  const command = [...readOnly.asUser, "prompt", "print", "--wait", "--shell", "plain", "--format", format];
  expect(box.run(command)).toEqual({ code: 0, stdout: expected, stderr: "" });
});

test("git stores no tree for the staged changes in a sparse index", async () => {
  const box = repository();
  box.sh("git sparse-checkout set --cone --sparse-index other; echo more >>a; git add a");
  const before = box.sh("git count-objects");
  expect(await box.render("$git_status")).toBe("[+] ");
  expect(box.sh("git count-objects")).toBe(before);
});
