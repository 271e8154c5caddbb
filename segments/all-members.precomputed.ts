import { ALL_ORDER } from "./all-order.ts";
import type { Segment, Triggers } from "./define.ts";
import { findSegment } from "./index.ts";

/** What can be told of a segment without loading it. */
export interface AllMember {
  name: string;
  off?: true;
  triggers?: Triggers;
}

function triggersOf({ triggers, family, options }: Segment): Triggers | undefined {
  // A family has no members until the config gives it some.
  if (family) return {};
  if (!triggers) return undefined;
  const listed = (["files", "extensions", "folders"] as const).map((kind) => {
    const detected = (options[`detect_${kind}`]?.fallback ?? []) as readonly string[];
    return [kind, [...(triggers[kind] ?? []), ...detected.filter((name) => !name.startsWith("!"))]] as const;
  });
  return { ...triggers, ...Object.fromEntries(listed.filter(([, names]) => names.length > 0)) };
}

export const ALL_MEMBERS: readonly AllMember[] = ALL_ORDER.map((name) => {
  const segment = findSegment(name) as Segment;
  return { name, off: segment.options.disabled?.fallback === true || undefined, triggers: triggersOf(segment) };
});
