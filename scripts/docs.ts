import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { schemaText } from "../src/cli/config/schema.ts";
import { ROOT } from "./build.ts";
import { commandsPage } from "./reference/commands-page.ts";
import { indexPage } from "./reference/index-page.ts";
import { keysPage } from "./reference/keys-page.ts";
import { presetsPage } from "./reference/presets-page.ts";
import { topicPage } from "./reference/topic-page.ts";
import { TOPICS } from "./reference/topics/index.ts";

/** What each generated file should hold. */
export const GENERATED: Readonly<Record<string, () => string>> = {
  "docs/reference/segments.md": indexPage,
  ...Object.fromEntries(TOPICS.map((topic) => [`docs/reference/segments/${topic.file}.md`, () => topicPage(topic)])),
  "docs/reference/keys.md": keysPage,
  "docs/reference/commands.md": commandsPage,
  "docs/reference/presets.md": presetsPage,
  "config/schema.json": schemaText,
};

if (import.meta.main) {
  for (const [path, generate] of Object.entries(GENERATED)) writeFileSync(join(ROOT, path), generate());
}
