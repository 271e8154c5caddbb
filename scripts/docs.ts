import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PRESETS } from "../config/presets/index.ts";
import { ROOT_OPTIONS } from "../config/root-options.ts";
import { CONDITIONS } from "../config/when.ts";
import { schemaText } from "../src/cli/config/schema.ts";
import { ROOT } from "./build.ts";
import { indexPage } from "./reference/index-page.ts";
import { code, table } from "./reference/markdown.ts";
import { optionRows, optionTable } from "./reference/option-rows.ts";
import { topicPage } from "./reference/topic-page.ts";
import { TOPICS } from "./reference/topics/index.ts";

/** The page with its tables, each of which follows a `<!-- npm run docs: NAME -->` line, written afresh. */
function configurationPage(): string {
  const conditions = Object.entries(CONDITIONS).map(([key, { about }]) => [code(key), about]);
  const tables: Record<string, string> = {
    "root keys": optionTable(optionRows(ROOT_OPTIONS)),
    conditions: table(["Condition", "Holds for"], conditions),
  };
  return readFileSync(join(ROOT, "docs/configuration.md"), "utf8").replace(
    /^(<!-- npm run docs: (.+) -->\n)(?:\|.*\n)*/gm,
    (_, marker: string, name: string) => `${marker}${tables[name]}\n`,
  );
}

/** The page with its gallery written afresh: each preset is described by the comment at its top. */
function presetsPage(): string {
  const entries = Object.entries(PRESETS).map(([name, toml]) => {
    const about = (/^(#.*\n)+/.exec(toml)?.[0] ?? "").replace(/^# ?/gm, "");
    return `\n### ${name}\n\n${about}\n![The ${name} preset](images/${name}.svg)\n`;
  });
  const heading = "## Gallery\n";
  return readFileSync(join(ROOT, "docs/presets.md"), "utf8").split(heading)[0] + heading + entries.join("");
}

/** What each generated file should hold. */
export const GENERATED: Readonly<Record<string, () => string>> = {
  "docs/segments.md": indexPage,
  ...Object.fromEntries(TOPICS.map((topic) => [`docs/segments/${topic.file}.md`, () => topicPage(topic)])),
  "docs/configuration.md": configurationPage,
  "docs/presets.md": presetsPage,
  "config/schema.json": schemaText,
};

if (import.meta.main) {
  for (const [path, generate] of Object.entries(GENERATED)) writeFileSync(join(ROOT, path), generate());
}
