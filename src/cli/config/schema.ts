import { COMMON_OPTIONS } from "../../../config/common-options.ts";
import { shapeSchema, TEXT_LIST } from "../../../config/options.ts";
import { ROOT_OPTIONS } from "../../../config/root-options.ts";
import { CONDITIONS } from "../../../config/when.ts";
import type { Segment } from "../../../segments/define.ts";
import { findSegment, segmentNames } from "../../../segments/index.ts";

type Schema = Record<string, unknown>;

const reference = (name: string): Schema => ({ $ref: `#/definitions/${name}` });

function referToEach(names: readonly string[], prefix: string): Schema {
  return Object.fromEntries(names.map((name) => [name, reference(prefix + name)]));
}

function segmentSchema({ about, options, family }: Segment): Schema {
  const common = referToEach(Object.keys(COMMON_OPTIONS), "common/properties/");
  const own = shapeSchema(options);
  const table = { description: about, ...own, properties: { ...common, ...(own.properties as Schema) } };
  return family ? { ...table, additionalProperties: table } : table;
}

/** The JSON Schema of a config file, from the declarations. */
export function configSchema(): Schema {
  const segments = segmentNames().flatMap((name) => findSegment(name) ?? []);
  const settings = {
    ...(shapeSchema(ROOT_OPTIONS).properties as Schema),
    ...Object.fromEntries(segments.map((segment) => [segment.name, segmentSchema(segment)])),
  };
  const overrides = Object.keys(settings)
    .filter((key) => !key.startsWith("$"))
    .map((key) => [key, { $ref: `#/properties/${key}` }]);
  const when = shapeSchema(CONDITIONS);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "prompt config",
    type: "object",
    properties: {
      extends: { description: "Presets or files that this one builds on", ...TEXT_LIST.schema() },
      when: { description: "Keys that apply while conditions hold", type: "array", items: reference("when") },
      ...settings,
    },
    additionalProperties: false,
    definitions: {
      common: shapeSchema(COMMON_OPTIONS),
      when: { ...when, properties: { ...(when.properties as Schema), ...Object.fromEntries(overrides) } },
    },
  };
}

/** The schema as JSON, with an option on each line, which keeps the file short and its changes readable. */
export function schemaText(): string {
  const write = (value: unknown, indent: string): string => {
    const flat = JSON.stringify(value);
    const isOptionList = Object.values(value ?? {}).every((member) => typeof member === "object");
    const isBranch = flat.includes('"properties":') || (isOptionList && flat.length > 120);
    if (typeof value !== "object" || value === null || Array.isArray(value) || !isBranch) return flat;
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    const lines = members.map(([key, member]) => `${indent}  ${JSON.stringify(key)}: ${write(member, `${indent}  `)}`);
    return `{\n${lines.join(",\n")}\n${indent}}`;
  };
  return `${write(configSchema(), "")}\n`;
}
