// A root shell that has kept a user's HOME, in that user's working copy. Git's turn is in the comparison with git.
import { describe, expect, test } from "bun:test";
import { snapshot, vcsSandbox } from "../segments/vcs/support.ts";
import { canUnshare } from "../support/namespaces.ts";
import { IS_ROOT } from "../support/ordinary-user.ts";
import { Sandbox } from "../support/sandbox.ts";

const FOSSIL = "fossil init ~/r.fossil; fossil open -f ~/r.fossil; fossil add a b; fossil ci -m one";
const SVN = "svnadmin create ~/store; svn checkout -q file://$HOME/store .; svn add a b; svn commit -m one";
const JJ = "jj git init; jj new";
const hasJj = new Sandbox().run(["sh", "-c", "command -v jj"]).code === 0;

/** `a` is edited and `b` is touched, so each tool has something that it would like to record. */
function printAsRoot(script: string, format: string) {
  const box = vcsSandbox().files({ a: "1\n", b: "1\n" });
  box.env.TMPDIR = undefined;
  box.sh(`{ ${script}; } 2>&1; echo 2 >>a; touch -t 202001010000 b; chown -R 12345 ~`);
  const before = snapshot(box.directory);
  const { stdout } = box.prompt(["print", "--wait", "--shell", "plain", "--format", format]);
  expect(box.sh("find ~ -user 0")).toBe("");
  expect(snapshot(box.directory)).toEqual(before);
  return stdout;
}

describe.skipIf(!IS_ROOT)("root changes nothing (needs root)", () => {
  test.each([
    ["hg", "hg init; hg commit -qAm one; rm -rf .hg/cache .hg/wcache", "$hg_status", "[!] "],
    ["svn", `${SVN}; rm -r ~/.subversion`, "$svn_status", "[!] "],
    ["svn, whose settings are half there", `${SVN}; rm -r ~/.subversion/*`, "$svn_status", "[!] "],
    ["fossil", FOSSIL, "$fossil_metrics", "+1 "],
    ["fossil with a write-ahead log", `${FOSSIL}; fossil rebuild --wal ~/r.fossil`, "$fossil_metrics", "+1 "],
  ])("in %s", (_, script, format, expected) => {
    expect(printAsRoot(script, format)).toBe(expected);
  });

  test.skipIf(!hasJj)("in jj, which shows its last snapshot (needs jj)", () => {
    expect(printAsRoot(JJ, "$jj_status")).toContain("⌀");
  });

  test.skipIf(!hasJj || !canUnshare)("in jj with no index (needs unshare)", () => {
    expect(printAsRoot(`${JJ}; rm -r .jj/repo/index/*/*`, "$jj_status")).toContain("⌀");
  });
});
