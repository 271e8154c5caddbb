import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { scripts } from "../../package.json";
import { ROOT } from "../../scripts/build.ts";
import { COMMANDS } from "../../src/cli/commands.ts";
import { blocksOf, PAGES, SEGMENT_PAGES } from "./pages.ts";

function read(markdown: string) {
  const found = { links: [] as string[], anchors: [] as string[], code: [] as string[] };
  const keep = (list: string[], value: string, text: string) => {
    list.push(value);
    return text;
  };
  // As GitHub names a heading.
  const anchor = (text: string) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
  Bun.markdown.render(markdown, {
    link: (text, { href }) => keep(found.links, href, text),
    image: (text, { src }) => keep(found.links, src, text),
    heading: (text) => keep(found.anchors, anchor(text), text),
    codespan: (text) => keep(found.code, text, text),
  });
  return found;
}

const texts = new Map([...PAGES, ...SEGMENT_PAGES]);
const pages = new Map([...texts].map(([page, markdown]) => [page, read(markdown)]));

function resolves(page: string, link: string) {
  const [file, anchor] = link.split("#");
  const target = file ? join(dirname(page), file) : page;
  return anchor ? Boolean(pages.get(target)?.anchors.includes(anchor)) : existsSync(join(ROOT, target));
}

/** What a line of shell names that does not exist: a command or flag of ours, or an npm script. */
function unknownIn(line: string) {
  const ours = line.matchAll(/(?:^|\$\(|^\$ |command |bin\/)prompt ([a-z][\w-]*)((?: [^\s|)#>]+)*)/g);
  const faults = [...ours].flatMap(([, name, rest]) => {
    // `prompt prompt` chooses us as a theme of promptinit.
    if (!Object.hasOwn(COMMANDS, name)) return ["prompt", "help"].includes(name) ? [] : [`prompt ${name}`];
    const flags = ["help", ...Object.keys(COMMANDS[name]().flags)];
    return [...rest.matchAll(/--([\w-]+)/g)].flatMap(([flag, word]) => (flags.includes(word) ? [] : [flag]));
  });
  const tasks = [...line.matchAll(/npm run ([\w-]+)/g)].flatMap(([whole, task]) => (task in scripts ? [] : [whole]));
  return [...faults, ...tasks];
}

test.each([...pages.keys()])("the links and anchors of %s resolve", (page) => {
  expect(pages.get(page).links.filter((link) => !/^https?:/.test(link) && !resolves(page, link))).toEqual([]);
});

test("the README, or the index of the reference, links to every page", () => {
  const linksOf = (page) => pages.get(page).links.map((link) => join(dirname(page), link));
  const linked = ["README.md", ...linksOf("README.md"), ...linksOf("docs/reference/README.md")];
  expect(linked).toEqual(expect.arrayContaining([...PAGES.keys()]));
});

test.each([...pages.keys()])("the commands, flags and source files that %s names exist", (page) => {
  const { code } = pages.get(page);
  const shown = blocksOf(texts.get(page)).filter(({ language }) => /sh|console/.test(language));
  expect([...code, ...shown.flatMap(({ text }) => text.split("\n"))].flatMap(unknownIn)).toEqual([]);
  const files = code.filter((text) => /^(src|segments|config|scripts|tests)\/[\w./-]*(\/|\.\w+)$/.test(text));
  expect(files.filter((file) => !existsSync(join(ROOT, file)))).toEqual([]);
});

test("a wrong reference would fail", () => {
  const links = ["docs/reference/git.md#trust", "docs/reference/git.md#trusts", "docs/gti.md", "#limits", "#limit"];
  expect(links.map((link) => resolves("README.md", link))).toEqual([true, false, false, true, false]);
  const lines = ['eval "$(prompt innit zsh)"', "prompt setup zsh --redo", "npm run doc", "prompt setup --undo"];
  expect(lines.flatMap(unknownIn)).toEqual(["prompt innit", "--redo", "npm run doc"]);
});
