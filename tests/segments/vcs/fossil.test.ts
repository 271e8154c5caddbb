import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import { existsSync, readdirSync } from "node:fs";
import { configure, explanation, snapshot, vcsSandbox } from "./support.ts";

function checkOut(extra = "") {
  const box = vcsSandbox(`fossil_branch.symbol = ""\n${extra}`);
  box.files({ a: "1\n2\n3\n", "sub/b": "1\n", "sub/c": "1\n2\n", "~/store/": "" });
  box.sh("fossil init ../store/r.fossil; fossil open -f ../store/r.fossil; fossil add .; fossil commit -m start");
  return box;
}

test("the branch comes from the databases, with no fossil needed", async () => {
  const box = checkOut("fossil_branch.truncation_length = 5");
  expect(await box.render("$fossil_branch")).toBe("on trunk ");
  box.sh("fossil commit --allow-empty -m next --branch feature; fossil commit --allow-empty -m more");
  box.env.PATH = box.bin;
  expect(await box.cd("sub").render("$fossil_branch$fossil_metrics")).toBe("on featu… +? -? ");
  expect(await explanation(box, "fossil_metrics")).toBe("fossil is not installed");
});

test("a repository with a write-ahead log is read with it", async () => {
  const box = checkOut();
  const holder = new Database(box.path("~/store/r.fossil"));
  holder.run("PRAGMA journal_mode = WAL; SELECT count(*) FROM config");
  box.sh("fossil commit --allow-empty -m next --branch logged");
  expect(Bun.file(box.path("~/store/r.fossil-wal")).size).toBeGreaterThan(0);
  expect(await box.render("$fossil_branch")).toBe("on logged ");
  holder.close();
});

test.each([
  ["edits", "echo 4 >> a; echo changed > sub/b"],
  ["a touch", "touch -t 203001010000 a"],
  ["additions and removals", "seq 5 > new; fossil add new; fossil rm --hard sub/c; rm sub/b; echo 4 >> a"],
  [
    "edits to many files",
    "for n in $(seq 600); do echo > f$n; done; fossil add .; fossil commit -m all; for f in f*; do echo 1 >> $f; done",
  ],
  ["a rename", "fossil mv --hard a moved; echo 4 >> moved"],
  ["links", "fossil set allow-symlinks on; ln -s a link; fossil add link; fossil commit -m l; echo 4 >> a"],
  ["a merge", "seq 9 > a; fossil commit -m b --branch b; fossil update trunk; fossil merge b"],
])("after %s the counts are fossil's own, and nothing is written", async (_, script) => {
  const box = checkOut("fossil_metrics.only_nonzero_diffs = false");
  box.sh(script);
  const state = () => [snapshot(box.directory), snapshot(box.path("~/store"))];
  const before = state();
  const shown = await box.render("$fossil_metrics");
  expect(state()).toEqual(before);
  expect(readdirSync(box.path("~/tmp"))).toEqual([]);
  const [, added, deleted] = /(\d+) +(\d+) TOTAL/.exec(box.sh("fossil diff -i --numstat")) ?? [0, 0, 0];
  expect(shown).toBe(`+${added} -${deleted} `);
});

test("a count of zero is left out", async () => {
  const box = checkOut();
  expect(await box.render("$fossil_metrics")).toBe("");
  expect(
    await box
      .files({ "sub/b": "1\n2\n" })
      .render("$fossil_metrics", { env: { HOME: undefined }, configFile: box.configFile }),
  ).toBe("+1 ");
});

test("the repository's diff command never runs, and its scripts keep fossil from running unless it is trusted", async () => {
  const box = checkOut().tool("differ", "touch ~/ran").files({ "sub/b": "1\n2\n" });
  box.sh("fossil set diff-command differ");
  expect(await box.render("$fossil_metrics")).toBe("+1 ");
  box.sh("fossil set th1-setup 'set a 1'");
  expect(await box.render("$fossil_metrics")).toBe("+? -? ");
  expect(await explanation(box, "fossil_metrics")).toContain("th1-setup script, and is not in trusted_paths");
  expect(await configure(box, 'trusted_paths = ["~/project"]').render("$fossil_metrics")).toBe("+1 ");
  expect(existsSync(box.path("~/ran"))).toBe(false);
});

test.each([
  ["rm ../store/r.fossil", "r.fossil: no such file"],
  ["echo nonsense > .fslckout", ".fslckout: file is not a database"],
])("after %j the branch is unknown", async (damage, reason) => {
  const box = checkOut();
  box.sh(damage);
  expect(await box.render("$fossil_branch$fossil_metrics")).toBe("on (unknown) +? -? ");
  expect(await explanation(box, "fossil_branch")).toContain(reason);
});
