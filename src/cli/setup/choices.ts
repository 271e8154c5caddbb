// The config that the answers of `prompt configure` stand for.
import type { Config } from "../../../config/config.ts";
import { parseConfigText } from "../../../config/document.ts";
import { flatten } from "../../../config/layers.ts";
import { loadPreset } from "../../engine/load-preset.ts";
import type { Request } from "../../system/request.ts";

export interface Choices {
  /** The terminal, on which a preset's `[[when]]` tables depend. */
  request: Request;
  preset: string;
  lines?: 1 | 2;
  transient?: boolean;
}

type Key = [comment: string, key: string, value: string];

/** The preset's formats, with a line break just before its input, or with none and its filled edge on the right. */
function formatsOn(lines: 1 | 2, { format, right_format }: Config["root"]): Key[] {
  if (/\$line_break|\n/.test(format) === (lines === 2)) return [];
  if (lines === 2) {
    return [
      ["The preset's segments, on two lines.", "format", format.replace(/(\$jobs)?\$character/, "$$line_break$&")],
    ];
  }
  const edge = /\$fill(.*?)(?=\$line_break|\n)/;
  const moved = edge.exec(format)?.[1];
  const flat = format.replace(edge, "").replace(/\$line_break|\n/g, "");
  const left: Key = ["The preset's segments, on one line.", "format", flat];
  return moved ? [left, ["What stood at the right edge.", "right_format", right_format + moved]] : [left];
}

/** Only what differs from the preset. */
function ownKeys({ request, preset, lines, transient }: Choices): Key[] {
  const keys = lines ? formatsOn(lines, loadPreset(preset, request).root) : [];
  if (transient) keys.push(["What a finished prompt collapses to, in zsh and fish.", "transient_format", "$character"]);
  return keys;
}

function keysText(choices: Choices): string {
  return ownKeys(choices)
    .map(([comment, key, value]) => `\n# ${comment}\n${key} = ${JSON.stringify(value)}\n`)
    .join("");
}

export function configText(choices: Choices): string {
  return `# Written by "prompt configure".
# "prompt config print" lists every key; "prompt config check" finds mistakes.

# The preset that this file builds on; "prompt preset --preview" shows them all.
extends = "${choices.preset}"
${keysText(choices)}`;
}

export function configFor(choices: Choices): Config {
  const preset = loadPreset(choices.preset, choices.request);
  const document = parseConfigText("the answers", keysText(choices));
  const layers = [
    ...preset.source.layers.filter((layer) => layer.applies?.(choices.request) ?? true),
    { document, prefix: [], values: document.values ?? {} },
  ];
  return preset.derive({ ...flatten(layers), identity: configText(choices) });
}
