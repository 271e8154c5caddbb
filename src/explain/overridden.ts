import type { Config } from "../../config/config.ts";
import { layerThatSets } from "../../config/layers.ts";
import type { Advice } from "../notes/review.ts";

/** Advice to change the key at `path`. Where a `[[when]]` table would override its command, it says so instead. */
export function unlessOverridden(advice: Advice, path: readonly string[], { source }: Config): Advice {
  if (!layerThatSets(source.applied, path)?.applies) return advice;
  return { message: `${advice.message}; here a [[when]] table sets \`${path.join(".")}\`, so change it there` };
}
