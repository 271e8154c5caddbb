// Which segments a line that is too long loses first.
import { COMMON_OPTIONS } from "../../config/common-options.ts";
import { TOOLCHAIN_NAMES } from "../../segments/toolchains/names.precomputed.ts";
import { type Span, spanWidth } from "../format/span.ts";
import type { Composer } from "./composer.ts";

/** They tell where a command would take effect, or that something went wrong. */
const WARNINGS: ReadonlySet<string> = new Set(
  `aws azure gcloud openstack kubernetes docker_context terraform pulumi nats hostname username root_indicator sudo
  container singularity netns status cmd_duration battery`.split(/\s+/),
);

export function isVersion(name: string): boolean {
  return name === "package" || TOOLCHAIN_NAMES.includes(name);
}

/** Decides between segments of one priority: the lowest goes first. */
function rankOf(name: string): number {
  if (WARNINGS.has(name)) return 3;
  // A repository's state outlasts its branch, which would look clean without it.
  if (/_(status|state)$/.test(name)) return 2;
  return isVersion(name) ? 0 : 1;
}

function priorityOf(name: string, composer: Composer): number {
  const usual = COMMON_OPTIONS.priority.fallback;
  const own = composer.optionsOf(name)?.priority ?? usual;
  return own === usual ? (composer.render.composers.get(name)?.priority ?? usual) : own;
}

/** The segments that a line can lose, in the order in which they go: by priority, by rank, then from the right. */
export function dropOrder(line: readonly Span[], composer: Composer): string[] {
  const names = new Set(line.flatMap((span) => (span.segment && spanWidth(span) > 0 ? span.segment : [])));
  names.delete("character");
  return [...names]
    .reverse()
    .sort((a, b) => priorityOf(a, composer) - priorityOf(b, composer) || rankOf(a) - rankOf(b));
}
