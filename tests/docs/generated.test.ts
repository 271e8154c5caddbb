import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/build.ts";
import { GENERATED } from "../../scripts/docs.ts";

test.each(Object.keys(GENERATED))("%s is fresh", (path) => {
  expect(readFileSync(join(ROOT, path), "utf8") === GENERATED[path](), 'run "npm run docs"').toBe(true);
});
