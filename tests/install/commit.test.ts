import { expect, test } from "bun:test";
import { commitOf, noteCommit } from "../../scripts/commit.mjs";
import { Sandbox } from "../support/sandbox.ts";

function checkout() {
  const box = new Sandbox().files({ "src/a.ts": "a", "config/b.ts": "b", "segments/c.ts": "c" });
  const commit = box.sh("git init -q; git add .; git commit -qm one; git rev-parse HEAD").slice(0, 7);
  const pack = () => box.sh("rm -rf packed; mkdir packed; cp -R src config segments packed; cp *.json packed || true");
  return { box, commit, pack };
}

test("a checkout names its commit, and says when its sources were edited", () => {
  const { box, commit } = checkout();
  expect(commitOf(box.files({ "notes.txt": "" }).directory)).toBe(commit);
  expect(commitOf(box.files({ "src/a.ts": "edited" }).directory)).toBe(`${commit}-dirty`);
});

test("a packed copy names the commit that was noted for its very sources, and never an enclosing repository's", () => {
  const { box, commit, pack } = checkout();
  pack();
  expect(commitOf(box.path("packed"))).toBeUndefined();
  noteCommit(box.directory);
  pack();
  expect(commitOf(box.path("packed"))).toBe(commit);
  box.sh("echo later >src/a.ts; git commit -qam two");
  pack();
  expect(commitOf(box.path("packed"))).toBeUndefined();
});
