import { valueAt } from "../../src/system/documents/documents.ts";
import type { ConfigSource } from "../config.ts";

/** Whether the last word on a key is a preset's, and not the user's. */
export function isSetByPreset({ layers }: ConfigSource, ...path: readonly string[]): boolean {
  const layer = layers.findLast(({ values }) => valueAt(values, ...path) !== undefined);
  return layer?.document.name.startsWith("preset ") ?? false;
}
