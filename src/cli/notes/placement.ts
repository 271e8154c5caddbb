// Which segments the formats of a config have a place for.
import type { Config } from "../../../config/config.ts";
import { FORMAT } from "../../../config/options.ts";
import { ALL_ORDER } from "../../../segments/all-order.ts";
import { segmentIn } from "../../../segments/index.ts";
import { parseFormat, variablesIn } from "../../format/parse.ts";
import { type Advice, setCommand } from "./review.ts";

/** A longer format is better changed in an editor. */
const LONGEST_TO_RETYPE = 100;

export const namesIn = (format: string): string[] => variablesIn(parseFormat(format));

/** What `$all`, a family such as `$custom`, or a segment such as `$vcs` may stand for. */
export function membersOf(config: Config, name: string): readonly string[] {
  if (name === "all") return ALL_ORDER;
  const segment = segmentIn(config, name);
  if (segment?.family && name === segment.name) return config.members(name);
  if (!segment?.compose) return [];
  const options = config.options(name, segment);
  const formats = Object.keys(segment.options).filter((key) => segment.options[key]?.type === FORMAT);
  return options.disabled ? [] : formats.flatMap((key) => namesIn(String(options[key] ?? "")));
}

/** The segments that these formats name, directly or through another. */
export function segmentsBehind(config: Config, formats: readonly string[]): Set<string> {
  const found = new Set(formats.flatMap(namesIn));
  for (const name of found) for (const member of membersOf(config, name)) found.add(member);
  return found;
}

/** Each format that may be drawn, with its key. The rarer ones count only when the config gives them. */
export function rootFormats({ root, source }: Config): [path: string[], format: string][] {
  const given = (key: string): boolean => source.values[key] !== undefined;
  const formats: [string[], string | false | undefined][] = [
    [["format"], root.format],
    [["right_format"], root.right_format],
    [["continuation_prompt"], root.continuation_prompt],
    [["transient_format"], root.transient_format],
    [["minimal_format"], given("minimal_format") && root.minimal_format],
    [["magic_enter", "format"], !root.magic_enter.disabled && root.magic_enter.format],
    [
      ["shell_variables"],
      root.shell_variables.map((name) => (/^[^$[\]()\\{}]+$/.test(name) ? `\${${name}}` : "")).join(""),
    ],
    ...Object.entries(given("profiles") ? root.profiles : {}).map(([name, format]): [string[], string] => [
      ["profiles", name],
      format,
    ]),
  ];
  return formats.flatMap(([path, format]) => (format ? [[path, format]] : []));
}

export function placedSegments(config: Config): Set<string> {
  const formats = rootFormats(config).map(([, format]) => format);
  return segmentsBehind(config, formats);
}

export function variableFor(name: string): string {
  return /^\w+$/.test(name) ? `$${name}` : `\${${name}}`;
}

export function adviceToPlace({ root }: Config, name: string): Advice {
  const variable = variableFor(name);
  const format = (/^\w/.test(root.right_format) ? `\${${name}}` : variable) + root.right_format;
  const isRetypable = format.length <= LONGEST_TO_RETYPE && !/\p{Cc}/u.test(format);
  return {
    message: `no format names it; add ${variable} to \`format\` or \`right_format\``,
    command: isRetypable ? setCommand(["right_format"], format) : undefined,
  };
}
