import { ALL_ORDER } from "./all-order.ts";
import type { Segment, Signs } from "./define.ts";
import { findSegment } from "./index.ts";

/** What can be told of a segment without loading it. */
export interface Outline {
  name: string;
  off?: true;
  signs?: Signs;
}

function signsOf({ signs, family, options }: Segment): Signs | undefined {
  // A family has no members until the config gives it some.
  if (family) return {};
  if (!signs) return undefined;
  const listed = (["files", "extensions", "folders"] as const).map((kind) => {
    const detected = (options[`detect_${kind}`]?.fallback ?? []) as readonly string[];
    return [kind, [...(signs[kind] ?? []), ...detected.filter((name) => !name.startsWith("!"))]] as const;
  });
  return { ...signs, ...Object.fromEntries(listed.filter(([, names]) => names.length > 0)) };
}

export const ALL_OUTLINES: readonly Outline[] = ALL_ORDER.map((name) => {
  const segment = findSegment(name) as Segment;
  return { name, off: segment.options.disabled?.fallback === true || undefined, signs: signsOf(segment) };
});
