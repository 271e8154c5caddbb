// The values that completion offers for a key.
import type { Config } from "../../../config/config.ts";
import { PRESETS } from "../../../config/presets/index.ts";
import { segmentNames } from "../../../segments/index.ts";
import { ATTRIBUTE_CODES, COLOR_WORDS } from "../../format/style.ts";
import type { Request } from "../../request/request.ts";
import type { TomlPath } from "../../system/documents/toml/outline.ts";
import { currentBranch } from "../../vcs/current-branch.ts";
import { formsAt } from "./keys.ts";

type Lister = (config: Config, request: Request) => readonly string[];

/** The keys whose values are text to the schema, but are drawn from a list. */
const NAMED: readonly (readonly [key: RegExp, list: Lister])[] = [
  [/^extends$/, () => Object.keys(PRESETS)],
  [/^(light_)?palette$/, ({ root }) => Object.keys(root.palettes)],
  [/^branch$/, (_, request) => [currentBranch(request) ?? "main"]],
  [/^(shell_variables|powerline\.(except|attached|joined|keep_spaces))$/, segmentNames],
  [
    /[._]style$|\.style_\w+(\.\w+)?$|^look\.styles\./,
    ({ root }) => [...COLOR_WORDS, ...Object.keys(root.palettes[root.palette ?? ""] ?? {}), ...ATTRIBUTE_CODES.keys()],
  ],
];

export function valuesOf(path: TomlPath, config: Config, request: Request): string[] {
  const forms = formsAt(path);
  const key = (path[0] === "when" ? path.slice(2) : path).filter((part) => typeof part === "string").join(".");
  const takesText = forms.some(({ type }) => type === "string");
  const named = takesText ? NAMED.find(([pattern]) => pattern.test(key))?.[1](config, request) : undefined;
  const declared = forms.flatMap((form) => form.enum ?? (form.type === "boolean" ? ["true", "false"] : []));
  return [...new Set([...declared, ...(named ?? [])])];
}
