// A filter is any program, and some write into the repository.
import { describe, expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { snapshot } from "../../segments/vcs/support.ts";
import { canUnshare } from "../../support/namespaces.ts";
import { asOrdinaryUser, IS_ROOT } from "../../support/ordinary-user.ts";
import { COMMIT } from "./cache/scene.ts";
import { repository } from "./support.ts";

const PRINT = ["prompt", "print", "--wait", "--shell", "plain", "--format", "$git_status$git_metrics"];
const EXPLAIN = ["prompt", "explain", "--wait", "--json", "--format", "$git_status"];
const WRITING = "echo >>.git/log; mkdir -p stored; echo >>~/log; tr a-z A-Z";
const STORING = "echo >>.git/log && tr a-z A-Z";

/** `a` is touched and `b` is edited at the same size, so git needs the filter for both. */
function withFilter(command: string) {
  const box = repository("git_metrics.disabled = false");
  box.sh(`git config --global filter.own.clean '${command}'; git config --global safe.directory '*'
    echo '[ab] filter=own' >.gitattributes; git add --renormalize .; ${COMMIT}; rm -rf stored .git/log ~/log
    touch -t 202001010000 a; echo x >b`);
  return { box, asUser: asOrdinaryUser(box) };
}

for (const who of IS_ROOT ? ["its owner", "root"] : ["its owner"]) {
  describe.skipIf(!canUnshare)(`in a prompt of ${who} (needs unshare)`, () => {
    test("a filter cannot write to the repository, and what it prints still counts", () => {
      const { box, asUser } = withFilter(WRITING);
      const before = snapshot(box.directory);
      expect(box.run([...(who === "root" ? [] : asUser), ...PRINT]).stdout).toBe("[!] +1 -1 ");
      expect(snapshot(box.directory)).toEqual(before);
      expect(box.sh("ls ~").includes("log")).toBe(who !== "root");
    });

    test.each(["true", "false"])("a filter that must write, with required = %s, makes the status unknown", (value) => {
      const { box, asUser } = withFilter(STORING);
      const as = who === "root" ? [] : asUser;
      box.run([...asUser, "git", "config", "--global", "filter.own.required", value]);
      expect(box.run([...as, ...PRINT]).stdout).toBe("[⌀] ");
      expect(box.run([...as, ...EXPLAIN]).stdout).toContain("a filter that writes to the repository");
    });

    test("in trusted_paths, such a filter may write, but never as root", () => {
      const { box, asUser } = withFilter(STORING);
      box.config(`trusted_paths = ["~/project"]\ngit_metrics.disabled = false`);
      expect(box.run([...(who === "root" ? [] : asUser), ...PRINT]).stdout).toBe(
        who === "root" ? "[⌀] " : "[!] +1 -1 ",
      );
      expect(existsSync(box.path(".git/log"))).toBe(who !== "root");
    });
  });
}

describe("where no namespace can be made", () => {
  test("the owner's filter runs as under git status", () => {
    const { box, asUser } = withFilter("tr a-z A-Z");
    expect(box.tool("unshare", "exit 1").run([...asUser, ...PRINT]).stdout).toBe("[!] +1 -1 ");
  });

  test.skipIf(!IS_ROOT)("root runs no filter in a user's repository (needs root)", () => {
    const { box } = withFilter(WRITING);
    const before = snapshot(box.directory);
    expect(box.tool("unshare", "exit 1").run(PRINT).stdout).toBe("[⌀] ");
    expect(box.run(EXPLAIN).stdout).toContain("which root does not run");
    expect(snapshot(box.directory)).toEqual(before);
  });
});
