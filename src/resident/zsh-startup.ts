// What zsh knows before any process has replied to it.

import { loadConfig } from "../engine/load-config.ts";
import { makeRequest } from "../request/request.ts";
import type { Environment } from "../system/environment.ts";
import { drawForAnywhere } from "./first-prompt/anywhere.ts";
import { LAYOUT_SEGMENTS } from "./first-prompt/sketch.ts";
import type { ShellSettings } from "./protocol.ts";
import { shellSettings } from "./settings.ts";

export interface Startup extends ShellSettings {
  /** The left prompt that stands in when there is no reply. */
  placeholder: string;
  /** The other keys and values of the placeholder's drawing, with US (0x1f) between them. */
  first: string;
}

export function readStartup(env: Environment): Startup {
  const request = makeRequest({ directory: "/", env, shell: "zsh", toggled: [] });
  const config = loadConfig(request);
  const { left, ...rest } = drawForAnywhere(request, config, LAYOUT_SEGMENTS);
  const words = Object.entries(rest).flatMap(([key, value]) => [key, value.replaceAll("\x1f", "")]);
  return { placeholder: left, first: words.join("\x1f"), ...shellSettings(config) };
}
