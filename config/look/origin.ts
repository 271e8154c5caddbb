import type { ConfigSource } from "../config.ts";
import { layerThatSets } from "../layers.ts";

/** Whether a key's value comes from a preset, and not from the user. */
export function isSetByPreset(source: ConfigSource, ...path: readonly string[]): boolean {
  return layerThatSets(source.applied, path)?.document.preset !== undefined;
}
