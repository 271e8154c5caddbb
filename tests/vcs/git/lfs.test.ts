import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import fc from "fast-check";
import { EXECUTABLE } from "../../../scripts/build.ts";
import { snapshot } from "../../segments/vcs/support.ts";
import { withPrograms } from "../../support/neighbours.ts";
import { asOrdinaryUser } from "../../support/ordinary-user.ts";
import { repository, residentPrompt } from "./support.ts";

function withLargeFile(flags = "") {
  const box = withPrograms(repository(), "git-lfs").tool("mark", "touch ~/ran; cat");
  box.sh(`git lfs install --local ${flags}; git lfs track big; seq 999 >big; git add .; git commit -qm big
    touch -t 200101010000 big`);
  return box;
}

test.each(["", "--skip-smudge"])("after git lfs install --local %s, only an edit shows", async (flags) => {
  const box = withLargeFile(flags);
  expect(await box.render("$git_status")).toBe("");
  box.sh("seq 999 | sort -r >big");
  expect(await box.render("$git_status")).toBe("[!] ");
});

test.each([
  "git config filter.lfs.process 'git-lfs filter-process; mark'",
  "git config filter.lfs.process ./git-lfs; cp ~/bin/mark git-lfs; echo git-lfs >.git/info/exclude",
  "git config lfs.extension.x.clean mark; git config lfs.extension.x.priority 0",
])("any other command is withheld, after %j", async (script) => {
  const box = withLargeFile();
  box.sh(script);
  expect((await residentPrompt(box, "$git_status")).text).toBe("[⌀] ");
  expect(existsSync(box.path("~/ran"))).toBe(false);
});

test("a repository does not choose where git-lfs writes", async () => {
  const box = withLargeFile();
  box.sh("git config lfs.storage ~/elsewhere");
  expect(await box.render("$git_status")).toBe("");
  expect(existsSync(box.path("~/elsewhere"))).toBe(false);
});

test.each(["", 'trusted_paths = ["~"]'])("with %j, an edit leaves no object, hook or config of git-lfs", (trust) => {
  const box = withLargeFile().config(`git_metrics.disabled = false\n${trust}`);
  box.sh(`seq 999 | sort -r >big; rm -r .git/lfs .git/hooks; git config --remove-section lfs
    git config --global safe.directory '*'`);
  const asUser = asOrdinaryUser(box);
  const before = snapshot(box.directory);
  const print = ["prompt", "print", "--wait", "--shell", "plain", "--format", "$git_status$git_metrics"];
  for (const as of [asUser, []]) expect(box.run([...as, ...print]).stdout).toBe("[!] +1 -1 ");
  expect(snapshot(box.directory)).toEqual(before);
});

test("an extension of the user's own goes through the real git-lfs, which stores nothing", async () => {
  const box = withLargeFile();
  box.sh(`git config --global lfs.extension.x.clean 'tr 1 x'; git config --global lfs.extension.x.priority 0
    git config --global lfs.extension.x.smudge 'tr x 1'; git commit -qam again; touch -t 200201010000 big; rm -r .git/lfs`);
  expect(await box.render("$git_status")).toBe("");
  expect(existsSync(box.path(".git/lfs"))).toBe(false);
});

test("the stand-in for git-lfs gives what git-lfs does, for files and for pointers", () => {
  const box = withLargeFile();
  const pointer = box.sh("git cat-file blob :big");
  const extension = `ext-0-x sha256:${"0".repeat(64)}\n`;
  const contents = [
    ...["", "\n", pointer, pointer.trim(), ` ${pointer}\n`, `${pointer}more\n`, pointer.replaceAll("\n", "\r\n")],
    ...[pointer.replace("git-lfs", "hawser"), pointer.replace("v1", "v2"), pointer.replace("oid", `${extension}oid`)],
    ...[pointer.replace(/size.*/, ""), pointer.replace("sha256:", "sha256:0"), pointer.replace(/size.*/, "size 0")],
    ...[1023, 1024, 1025].map((size) => pointer.padEnd(size, "\n")),
    ...[65_515, 65_516, 65_517, 300_000].map((size) => Buffer.alloc(size, "\xff\0a", "latin1")),
    ...fc.sample(fc.uint8Array({ maxLength: 2000, size: "max" }), { numRuns: 10, seed: 1 }),
  ];
  const names = contents.map((_, at) => `${at}.bin`);
  box.files({ ...Object.fromEntries(names.map((name, at) => [name, contents[at]])), ".gitattributes": "* filter=lfs" });
  const hashes = (...flags: string[]) => box.run(["git", ...flags, "hash-object", ...names]).stdout.split("\n");
  const expected = hashes();
  expect(expected).toHaveLength(names.length + 1);
  expect(hashes("-c", `filter.lfs.process='${EXECUTABLE}' git-lfs-pointer`)).toEqual(expected);
});
