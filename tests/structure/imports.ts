import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../../scripts/build.ts";

/** The text of each source file of the executable, by its path from the root. */
export const SOURCES = new Map(
  [...new Bun.Glob("{src,segments,config}/**/*.ts").scanSync(ROOT)]
    .sort()
    .map((file) => [file, readFileSync(join(ROOT, file), "utf8")]),
);

/** The project's files that one names in any import: of a value or a type, at once or lazily. */
export function importsOf(file: string) {
  const paths = SOURCES.get(file).matchAll(/(?:from |import ?\(?\s*|>\(\s*|require\(\s*)"(\.\.?\/[^"]+)"/g);
  return [...new Set([...paths].map(([, path]) => join(dirname(file), path)))];
}
