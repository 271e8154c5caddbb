import { COMMON_OPTIONS } from "../../config/common-options.ts";
import type { Shape } from "../../config/options.ts";
import { ALL_ORDER } from "../../segments/all-order.ts";
import type { Segment } from "../../segments/define.ts";
import { findSegment, segmentNames } from "../../segments/index.ts";
import { TOOLCHAINS } from "../../segments/toolchains/table.ts";
import { code, optionRows, optionTable, table, valueCell } from "./markdown.ts";

const DETECTION = ["detect_files", "detect_extensions", "detect_folders"];
/** Toolchain options that have a column each. */
const COLUMNS = ["symbol", "style", ...DETECTION];
/** Toolchain options whose usual default is said once. */
const USUAL = ["format", "version_format"];

function without(shape: Shape, unwanted: (key: string) => boolean): Shape {
  return Object.fromEntries(Object.entries(shape).filter(([key]) => !unwanted(key)));
}

const isOff = (segment: Segment): boolean => segment.options.disabled?.fallback === true;

function variableList(variables: readonly (readonly [string, string])[]): string {
  return variables.map(([name, about]) => `- ${code(`$${name}`)}: ${about}`).join("\n");
}

function section(segment: Segment): string {
  const { name, about, options, variables, family } = segment;
  const notes = [
    about,
    family && `Each \`[${name}.NAME]\` table is a segment, \`\${${name}.NAME}\``,
    isOff(segment) && "Off until `disabled = false`",
    !ALL_ORDER.includes(name) && "Not in `$all`",
  ];
  const rows = optionRows(without(options, (key) => key === "disabled"));
  const parts = [`## ${name}`, `${notes.filter(Boolean).join(". ")}.`, rows.length > 0 && optionTable(rows)];
  return [...parts, variableList(Object.entries(variables))].filter(Boolean).join("\n\n");
}

function toolchainSection(toolchains: readonly Segment[]): string {
  const commonest = (key: string): Shape[string] | undefined => {
    const groups = Map.groupBy(toolchains, (segment) => segment.options[key]?.fallback).values();
    return [...groups].sort((a, b) => b.length - a.length)[0]?.[0]?.options[key];
  };
  const usual = Object.fromEntries(USUAL.map((key) => [key, commonest(key)])) as Shape;
  const rows = toolchains.map((segment) => [
    code(segment.name) + (isOff(segment) ? " (off)" : ""),
    segment.about.replace("The version of ", ""),
    ...COLUMNS.map((key) => {
      const value = segment.options[key]?.fallback;
      return Array.isArray(value) ? value.map(code).join(" ") : valueCell(value);
    }),
  ]);
  const extras = toolchains.flatMap(({ name, options }) => {
    const isSaid = (key: string): boolean =>
      key === "disabled" ||
      COLUMNS.includes(key) ||
      (USUAL.includes(key) && options[key]?.fallback === usual[key]?.fallback);
    return optionRows(without(options, isSaid), `${name}.`);
  });
  const variables = toolchains.flatMap(({ name, variables }) =>
    Object.entries(variables)
      .filter(([variable]) => variable !== "version")
      .map(([variable, about]) => [code(name), code(`$${variable}`), about]),
  );
  const unversioned = toolchains.filter((segment) => !segment.options.version_format).map(({ name }) => code(name));
  return [
    "## Toolchains",
    "Each shows `$version`: the tool's version, or the pinned name of one that is missing. It appears in a folder that " +
      "holds one of its files, extensions or folders; a name with a leading `!` hides it. One marked off needs " +
      "`disabled = false`.",
    optionTable(optionRows(usual)),
    unversioned.length > 0 && `${unversioned.join(", ")}: no \`version_format\`.`,
    table(["Segment", "Tool", ...COLUMNS.map(code)], rows),
    "Further options, and other defaults:",
    optionTable(extras),
    table(["Segment", "Further variable", "Meaning"], variables),
  ]
    .filter(Boolean)
    .join("\n\n");
}

export function segmentReference(): string {
  const segments = segmentNames().flatMap((name) => findSegment(name) ?? []);
  const { tools = [], others = [] } = Object.groupBy(segments, ({ name }) =>
    Object.hasOwn(TOOLCHAINS, name) ? "tools" : "others",
  );
  const parts = [
    "# Segments",
    "<!-- Written by `npm run docs` from the declarations in segments/. -->",
    "A segment is named in a [format](configuration.md#formats) as `$name`, and set in the table `[name]`. Its own " +
      "`format` can use the variables listed, `$symbol` if it has that option, and its style options in style position.",
    [...others.map(({ name }) => `[${name}](#${name})`), "[the toolchains](#toolchains)"].join(" · "),
    "## Common options",
    optionTable(optionRows(COMMON_OPTIONS)),
    ...others.map(section),
    toolchainSection(tools),
  ];
  return `${parts.join("\n\n")}\n`;
}
