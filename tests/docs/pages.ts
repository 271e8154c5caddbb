import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/build.ts";

const pagesAt = (...globs: string[]) =>
  new Map(
    globs
      .flatMap((glob) => [...new Bun.Glob(glob).scanSync(ROOT)].sort())
      .map((page) => [page, readFileSync(join(ROOT, page), "utf8")]),
  );

/** The text of each page at the top, in docs/ and in docs/reference/, by path. */
export const PAGES = pagesAt("*.md", "docs/*.md", "docs/reference/*.md");
/** The pages that docs/reference/segments.md is the index of. */
export const SEGMENT_PAGES = pagesAt("docs/reference/segments/*.md");

/** Every fenced block, however it is fenced or indented. */
export function blocksOf(markdown: string) {
  const blocks: { language: string; text: string }[] = [];
  Bun.markdown.render(markdown, {
    code: (text, meta) => {
      blocks.push({ language: meta?.language ?? "", text });
      return "";
    },
  });
  return blocks;
}
