// What a preset does by itself. The questions suggest that, and the config says only what differs from it.
import type { Config } from "../../config/config.ts";
import type { Segment } from "../../segments/define.ts";
import { segmentIn } from "../../segments/index.ts";
import { loadPreset } from "../engine/load-preset.ts";
import { placedSegments } from "../engine/placement.ts";
import { usesVariable } from "../format/parse.ts";
import type { Request } from "../request/request.ts";
import type { Visibility } from "./answers.ts";

export const LINE_BREAK = /\$line_break|\n/;

const loaded = new WeakMap<Request, Map<string, Config>>();
const placed = new WeakMap<Config, ReadonlySet<string>>();

export function presetNamed(name: string, request: Request): Config {
  const presets = loaded.get(request) ?? new Map<string, Config>();
  const preset = presets.get(name) ?? loadPreset(name, request);
  loaded.set(request, presets.set(name, preset));
  return preset;
}

export function linesOf({ root }: Config): "two" | "one" {
  return LINE_BREAK.test(root.format) ? "two" : "one";
}

export function hasFrame({ root }: Config): boolean {
  return root.frame?.disabled === false;
}

export function hasBlocks({ root: { powerline } }: Config): boolean {
  return powerline?.disabled === false && powerline.shape !== "spaces";
}

/** Whether a segment that is turned on finds a place and a matching style. */
export function takesExtras({ root }: Config): boolean {
  return [root.format, root.right_format].some((format) => usesVariable(format, "extras"));
}

export function commandsFor(preset: Config, name: string): readonly string[] {
  return preset.options(name, segmentIn(preset, name) as Segment).show_on_command;
}

export function visibilityIn(preset: Config, name: string): Visibility {
  const { disabled } = preset.options(name, segmentIn(preset, name) as Segment);
  const names = placed.get(preset) ?? placedSegments(preset);
  placed.set(preset, names);
  if (disabled || !names.has(name)) return "never";
  return commandsFor(preset, name).length > 0 ? "typing" : "always";
}
