import { Config } from "../../config/config.ts";
import { flatten, Stack } from "../../config/layers.ts";
import { CATALOG } from "../../segments/index.ts";
import type { Request } from "../request/request.ts";
import { messageOf } from "../system/errors.ts";

/** A preset on its own, whatever the user's config says. */
export function loadPreset(name: string, request: Request): Config {
  const { layers, problems } = new Stack(undefined, undefined, CATALOG, name);
  const applying = layers.filter((layer) => layer.applies?.(request) ?? true);
  return new Config({ ...flatten(applying), identity: `preset ${name}`, layers, problems }, CATALOG);
}

/** The default preset in place of a config that failed as it was drawn, with a problem that says so. */
export function fallbackFor({ source }: Config, error: unknown, request: Request): Config {
  const message = `this config could not be drawn, so the default preset is in use: ${messageOf(error)}`;
  const file = source.path ?? "the config";
  return loadPreset("default", request).derive({ problems: [{ kind: "wrong-value", file, path: [], message }] });
}
