// Which segments a line that is too long loses first.
import { COMMON_OPTIONS } from "../../config/common-options.ts";
import type { Role } from "../../segments/define.ts";
import { type Span, spanWidth } from "../format/span.ts";
import type { Composer } from "./composer.ts";

const RANKS: Readonly<Partial<Record<Role, number>>> = { version: -1, repository_state: 1, warning: 2 };

/** A segment's rank decides between segments of one priority: the lowest goes first. */
function rankOf(name: string, { render }: Composer): number {
  const role = render.roleOf(name);
  return (role && RANKS[role]) ?? 0;
}

function priorityOf(name: string, composer: Composer): number {
  const usual = COMMON_OPTIONS.priority.fallback;
  const own = composer.optionsOf(name)?.priority ?? usual;
  return own === usual ? (composer.render.composers.get(name)?.priority ?? usual) : own;
}

/** The segments that a line can lose, in the order in which they go: by priority, by rank, then from the right. */
export function dropOrder(line: readonly Span[], composer: Composer): string[] {
  const names = new Set(line.flatMap((span) => (span.segment && spanWidth(span) > 0 ? span.segment : [])));
  return [...names]
    .filter((name) => composer.render.roleOf(name) !== "prompt_character")
    .reverse()
    .sort((a, b) => priorityOf(a, composer) - priorityOf(b, composer) || rankOf(a, composer) - rankOf(b, composer));
}
