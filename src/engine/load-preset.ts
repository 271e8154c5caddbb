import { Config } from "../../config/config.ts";
import { flatten, Stack } from "../../config/layers.ts";
import { CATALOG } from "../../segments/index.ts";
import type { Request } from "../request/request.ts";

/** A preset on its own, whatever the user's config says. */
export function loadPreset(name: string, request: Request): Config {
  const { layers, problems } = new Stack(undefined, undefined, name);
  const applying = layers.filter((layer) => layer.applies?.(request) ?? true);
  return new Config({ ...flatten(applying), identity: `preset ${name}`, layers, problems }, CATALOG);
}
