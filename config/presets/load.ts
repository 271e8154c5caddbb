import type { Request } from "../../src/engine/request.ts";
import { Config } from "../config.ts";
import { flatten, Stack } from "../layers.ts";
import { PRESETS } from "./index.ts";

/** A preset on its own, whatever the user's config says. */
export function loadPreset(name: string, request: Request): Config {
  const { layers, problems } = new Stack(undefined, undefined, name);
  const applying = layers.filter((layer) => layer.applies?.(request) ?? true);
  return new Config({ ...flatten(applying), identity: `preset ${name}`, files: [], layers, problems });
}

/** The comment on its first line. */
export function describePreset(name: string): string {
  return /^# (.*)/.exec(PRESETS[name] ?? "")?.[1] ?? "";
}
