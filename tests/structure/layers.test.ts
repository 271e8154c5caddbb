import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/build.ts";
import { importsOf, SOURCES } from "./imports.ts";

/** The picture in the docs is the rule: each row's folders, from the top row down. */
const ROWS = readFileSync(join(ROOT, "docs/architecture.md"), "utf8")
  .match(/## Layers\n.*?```text\n(.*?)```/s)[1]
  .split("\n")
  .map((line) => line.match(/(?<=│ )(src\/[\w-]+|segments|config)\/(?= +│)/g))
  .filter(Boolean);

const folderOf = (file: string) => ROWS.flat().find((folder) => file.startsWith(folder));
const rowOf = (file: string) => ROWS.findIndex((row) => row.includes(folderOf(file)));
const layered = [...SOURCES.keys()].filter((file) => !/^src\/[^/]+$/.test(file));

test("the picture names every folder of the source, and no other", () => {
  const folders = new Set(layered.map((file) => file.match(/^(src\/)?[^/]+\//)[0]));
  expect(ROWS.flat().sort()).toEqual([...folders].sort());
});

test("a folder imports only from the rows below its own, types included", () => {
  const crossing = layered.flatMap((file) =>
    importsOf(file)
      .filter((target) => target !== "package.json" && folderOf(target) !== folderOf(file))
      .map((target) => ({ file, target })),
  );
  expect(crossing.length).toBeGreaterThan(100);
  expect(crossing.filter(({ file, target }) => rowOf(target) <= rowOf(file))).toEqual([]);
});
