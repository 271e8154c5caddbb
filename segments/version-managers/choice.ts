// What the segments of the version managers share: a version shows when it is not the one that the user has anyway.
import { flag, format, listOf, type Option, oneOf, option, style } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";

const SOURCES = ["shell", "local", "global"] as const;
export type Source = (typeof SOURCES)[number];
export const SOURCE_LIST = listOf(oneOf(SOURCES));
export const SYSTEM = "system";

/** The version that each source asks for. The first that is set wins. */
export type Requested = Partial<Record<Source, string>>;

export interface ChoiceRules {
  sources: readonly Source[];
  always_show: boolean;
  show_system: boolean;
}

export const CHOICE_OPTIONS = {
  sources: option(
    SOURCE_LIST,
    SOURCES,
    "Show a version only if it was chosen by one of these: `shell` (a variable), `local` (a project's file) or `global`",
  ),
  always_show: flag(false, "Show the version even when it is the global choice"),
  show_system: flag(true, "Show the version when it is `system`"),
};

export const CHOICE_VARIABLES = { version: "The chosen version", source: "What chose it: shell, local or global" };

export function lookOptions(
  symbol: string,
  color: string,
  content = "$version",
): Record<"format" | "symbol" | "style", Option<string>> {
  return {
    format: format(`[$symbol${content}]($style) `, "Its format"),
    symbol: format(symbol, "Its symbol"),
    style: style(color, "Its style"),
  };
}

function reasonToHide(version: string, source: Source, global: string | undefined, rules: ChoiceRules): string {
  if (version === global && !rules.always_show) return "is the global choice, and `always_show` is off";
  if (!rules.sources.includes(source)) return `is the ${source} choice, which \`sources\` leaves out`;
  return version === SYSTEM && !rules.show_system ? "is hidden, since `show_system` is off" : "";
}

/** The version in force, unless the rules hide it; `prompt explain` then says which rule. */
export function shownChoice(
  context: Context,
  requested: Requested,
  rules: ChoiceRules,
  tool = "the version",
): { version: string; source: Source } | undefined {
  const source = SOURCES.find((each) => requested[each]);
  const version = source && requested[source];
  if (!source || !version) return undefined;
  const reason = reasonToHide(version, source, requested.global, rules);
  if (reason) context.explain(`${tool} ${version} ${reason}`);
  return reason ? undefined : { version, source };
}
