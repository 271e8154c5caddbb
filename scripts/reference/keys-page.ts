import { ROOT_OPTIONS } from "../../config/root-options.ts";
import { CONDITIONS } from "../../config/when.ts";
import { code, page, table } from "./markdown.ts";
import { optionRows, optionTable } from "./option-rows.ts";

export function keysPage(): string {
  const conditions = Object.entries(CONDITIONS).map(([key, { about }]) => [code(key), about]);
  return page([
    "# Root keys and conditions",
    "<!-- Written by `npm run docs` from config/. -->",
    "## Root keys",
    "These apply to the whole prompt. A preset replaces some of the defaults, and `prompt config get KEY` prints the " +
      "value that applies to you. [Layout](layout.md) explains the keys for blocks, frames and fitting.",
    optionTable(optionRows(ROOT_OPTIONS)),
    "## Conditions",
    "These go in a [`[[when]]` table](../configuration.md#how-do-i-change-the-prompt-only-sometimes).",
    table(["Condition", "Holds for"], conditions),
    "For `branch`, the nearest repository decides, and a detached HEAD matches nothing.",
  ]);
}
