// The config that the answers of `prompt configure` stand for.
import { Config } from "../../config/config.ts";
import { parseConfigText } from "../../config/document.ts";
import { flatten } from "../../config/layers.ts";
import { loadPreset } from "../../config/presets/load.ts";
import type { Request } from "../engine/request.ts";

export interface Choices {
  /** The terminal, on which a preset's `[[when]]` tables depend. */
  request: Request;
  preset: string;
  lines?: 1 | 2;
  transient?: boolean;
}

/** The preset's format, with a line break just before its input or none at all. */
function formatOn(lines: 1 | 2, format: string): string {
  const flat = format.replaceAll("$line_break", "").replaceAll("\n", "").replaceAll("$fill", "");
  return lines === 1 ? flat : flat.replace(/(\$jobs)?\$character/, "$$line_break$&");
}

/** Only what differs from the preset. */
function ownKeys({ request, preset, lines, transient }: Choices): [comment: string, key: string, value: string][] {
  const { format } = loadPreset(preset, request).root;
  const keys: [string, string, string][] = [];
  if (lines && /\$line_break|\n/.test(format) !== (lines === 2)) {
    keys.push([
      `The preset's segments, on ${lines === 1 ? "one line" : "two lines"}.`,
      "format",
      formatOn(lines, format),
    ]);
  }
  if (transient) keys.push(["What a finished prompt collapses to, in zsh and fish.", "transient_format", "$character"]);
  return keys;
}

function keysText(choices: Choices): string {
  return ownKeys(choices)
    .map(([comment, key, value]) => `\n# ${comment}\n${key} = ${JSON.stringify(value)}\n`)
    .join("");
}

export function configText(choices: Choices): string {
  return `# Written by "prompt configure". "prompt config print" lists every key, and "prompt config check" finds mistakes.

# The preset that this file builds on; see them all with "prompt preset --preview".
extends = "${choices.preset}"
${keysText(choices)}`;
}

export function configFor(choices: Choices): Config {
  const { source } = loadPreset(choices.preset, choices.request);
  const document = parseConfigText("the answers", keysText(choices));
  const layers = [
    ...source.layers.filter((layer) => layer.applies?.(choices.request) ?? true),
    { document, prefix: [], values: document.values ?? {} },
  ];
  return new Config({ ...source, ...flatten(layers), identity: configText(choices) });
}
