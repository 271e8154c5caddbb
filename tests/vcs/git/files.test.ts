import { expect, test } from "bun:test";
import { readFileSync, truncateSync } from "node:fs";
import fc from "fast-check";
import { ALL, clone, PLAIN_BRANCH, repository, residentPrompt } from "./support.ts";

const FILES = ["HEAD", "config", "index", "packed-refs", "refs/heads/main", "logs/refs/stash", "commondir", "shallow"];
const NOTES = ["rebase-merge/msgnum", "rebase-merge/head-name", "sequencer/todo", "BISECT_START", "BISECT_LOG"];

test("with any of git's files damaged, a changed work tree never looks clean, and all recovers", async () => {
  const box = clone(`${PLAIN_BRANCH}git_commit.only_detached = false\ngit_status.format = "<$summary>"`);
  box.sh("echo 1 >a; git stash -q; git pack-refs --all; git commit -q --allow-empty -m two; echo longer >a");
  box.sh("cp -Rp .git ~/whole");
  const healthy = (await residentPrompt(box, ALL)).text;
  const words = fc.constantFrom("ref: ", "refs/heads/main", "..", "/", "\0", "\n", "-", "a".repeat(40), "pick ", "9");
  const patch = fc.oneof(
    fc.uint8Array({ maxLength: 8 }),
    fc.array(words).map((all) => Buffer.from(all.join(""))),
  );
  const damage = fc.tuple(fc.constantFrom(...FILES, ...NOTES), fc.oneof(fc.constant(0), fc.nat()), patch, fc.boolean());
  await fc.assert(
    fc.asyncProperty(damage, async ([name, position, bytes, keepsRest]) => {
      const path = box.path(`.git/${name}`);
      const whole = Bun.file(path).size ? readFileSync(path) : Buffer.alloc(0);
      const at = position % (whole.length + 1);
      const rest = whole.subarray(keepsRest ? at + bytes.length : whole.length);
      box.files({ [path]: Buffer.concat([whole.subarray(0, at), bytes, rest]) });
      const { text, reasons } = await residentPrompt(box, ALL);
      box.sh("rm -rf .git; cp -Rp ~/whole .git");
      expect(text).toMatch(/<[⚑⌀]>$/);
      expect(reasons).not.toMatch(/undefined|not a function|out of (range|bounds)/i);
    }),
    { numRuns: 80 * Number(process.env.TEST_SCALE ?? 1) },
  );
  expect((await residentPrompt(box, ALL)).text).toBe(healthy);
});

test.each([
  ["config", 5, "4 MiB"],
  ["logs/refs/stash", 5, "4 MiB"],
  ["index", 1025, "1024 MiB"],
  ["packed-refs", 1025, "1024 MiB"],
])("%s of %d MiB is refused by name", async (name, size, limit) => {
  const box = repository();
  box.sh(`git pack-refs --all; touch .git/${name}`);
  truncateSync(box.path(`.git/${name}`), size * 2 ** 20);
  const { text, reasons } = await residentPrompt(box, "$git_status");
  expect(text).toBe("[⌀] ");
  expect(reasons).toContain(`${name} is over the limit of ${limit}`);
});

test("output without end is refused by name", async () => {
  const { text, reasons } = await residentPrompt(repository().tool("git", "exec cat /dev/zero"), "$git_status");
  expect(text).toBe("[⌀] ");
  expect(reasons).toContain("git is over the limit of 128 MiB");
});
