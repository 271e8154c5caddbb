import { expect, test } from "bun:test";
import { copyFileSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { snapshot, vcsSandbox } from "../segments/vcs/support.ts";
import { type Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { canWatch, PLAIN_BRANCH, repository, watches } from "./git/support.ts";

closeTerminalsAfterEach();

const isRoot = process.geteuid() === 0;
/** Root may write anywhere, so it hands the sandbox to another user. */
const AS_USER = isRoot ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"] : [];
const check = test.skipIf(isRoot && !Bun.which("setpriv"));

function makeReadOnly(box: Sandbox) {
  // The other user may not be able to reach the build.
  copyFileSync(EXECUTABLE, `${box.bin}/prompt`);
  box.sh(`${isRoot ? "chown -R 65534 ~;" : ""} chmod -R a-w ~/project`);
  return { [Symbol.dispose]: () => box.sh("chmod -R u+rwX ~/project") };
}

check("in zsh, a read-only git repository is shown, watched and left as it is (root needs setpriv)", async () => {
  const box = repository(`format = "$git_branch$git_status> "\n${PLAIN_BRANCH}`);
  box.files({ "closed/x": "", "~/.zshrc": 'eval "$(prompt init zsh)"' }).sh("touch -t 200101010000 b");
  using _ = makeReadOnly(box);
  const before = snapshot(box.directory);
  const terminal = new Terminal(box, [...AS_USER, "zsh", "-d", "-i"]);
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

check.each([
  ["git", "git init -q; git add a", "$git_status", "[!+] "],
  ["hg", "hg init; hg commit -qAm one", "$hg_status", "[!] "],
  ["svn", "svnadmin create ~/store; svn checkout -q file://$HOME/store .; svn add a", "$svn_status", "[!] "],
  ["fossil", "fossil init r.fossil; fossil open -f r.fossil; fossil add a; fossil ci -m one", "$fossil_metrics", "+1 "],
])("one-shot, a read-only %s working copy is shown (root needs setpriv)", (_, script, format, expected) => {
  const box = vcsSandbox().files({ a: "1\n" });
  box.sh(`${script}; echo 2 >>a`);
  using _restore = makeReadOnly(box);
  const command = [...AS_USER, "prompt", "print", "--wait", "--shell", "plain", "--format", format];
  expect(box.run(command)).toEqual({ code: 0, stdout: expected, stderr: "" });
});
