import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { ROOT } from "../../scripts/build.ts";

// npm leaves some names out without a word, such as any folder named cvs, and the build then fails on installing.
test("npm packs every source file", () => {
  const command = ["npm", "pack", "--dry-run", "--json", "--ignore-scripts", "--offline"];
  const [{ files }] = JSON.parse(Bun.spawnSync(command, { cwd: ROOT }).stdout.toString());
  const packed = new Set(files.map(({ path }) => path));
  const sources = ["config", "segments", "src"]
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => relative(ROOT, join(entry.parentPath, entry.name)));
  expect(sources).toContain("src/main.ts");
  expect(sources.filter((path) => !packed.has(path))).toEqual([]);
});
