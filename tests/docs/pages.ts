import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/build.ts";

/** The text of each page at the top and in docs/, by path. */
export const PAGES = new Map(
  ["*.md", "docs/*.md"]
    .flatMap((glob) => [...new Bun.Glob(glob).scanSync(ROOT)].sort())
    .map((page) => [page, readFileSync(join(ROOT, page), "utf8")]),
);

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
