// The gallery leads with the general presets, and lists the variants without a picture.
import { PRESETS } from "../config/presets/index.ts";
import { loadPreset } from "../src/engine/load-preset.ts";
import { makeRequest } from "../src/request/request.ts";
import { takesExtras } from "../src/wizard/preset-traits.ts";

/** Whether a preset has a place and a style for any segment that is turned on. */
export function isGeneral(preset: string): boolean {
  return takesExtras(loadPreset(preset, makeRequest({ directory: "/", env: {} })));
}

/** The preset of which this one is a variant: the one that it extends, unless that is general. */
export function variantOf(preset: string): string | undefined {
  const { extends: base } = Bun.TOML.parse(PRESETS[preset] ?? "") as { extends?: string };
  return base === undefined || isGeneral(base) ? undefined : base;
}
