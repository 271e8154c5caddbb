import { COMMON_OPTIONS } from "./common-options.ts";
import type { Config, SegmentDeclaration } from "./config.ts";
import { layerThatSets } from "./layers.ts";

/** A segment's `essential`. Where that is not set, it is whether the user has asked for the segment. */
export function isEssential(config: Config, name: string, segment: SegmentDeclaration): boolean {
  const { essential, priority, disabled, show_on_command } = config.options(name, segment);
  if (essential !== undefined) return essential;
  const isOwn = (...keys: string[]): boolean => {
    const layer = layerThatSets(config.source.applied, [...config.pathOf(name, segment), ...keys]);
    return layer !== undefined && layer.document.preset === undefined;
  };
  const usual = COMMON_OPTIONS.priority.fallback;
  if (priority !== usual && isOwn("priority")) return priority > usual;
  // A table such as `[custom.build]` is on by being there.
  const isTurnedOn = segment.family ? isOwn() : !disabled && isOwn("disabled");
  return isTurnedOn || show_on_command.length > 0;
}
