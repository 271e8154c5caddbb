import { LOOK_ROWS } from "../../config/look/rows.ts";
import { type Details, type Entry, entriesOf, isUsual, sharedAmong, type Variable } from "./entry.ts";
import { code, inWords, literal, page, table } from "./markdown.ts";
import { type OptionRow, optionTable } from "./option-rows.ts";
import type { Example, Topic } from "./topic.ts";

export const GENERATED_NOTE = "<!-- Written by `npm run docs` from segments/ and scripts/reference/. -->";

type Paragraphs = (string | false | undefined)[];

const isAmong = <T>(items: readonly T[], item: T): boolean => items.some((each) => Bun.deepEquals(each, item));
const setting = (key: string, value: unknown): string => code(`${key} = ${literal(value)}`);
const variableName = ([name]: Variable): string => code(`$${name}`);

function tables({ options, variables }: Details): Paragraphs {
  const rows = variables.map((variable) => [variableName(variable), variable[1]]);
  return [options.length > 0 && optionTable(options), rows.length > 0 && table(["Variable", "What it holds"], rows)];
}

function example(name: string, { does, toml, shows }: Example): Paragraphs {
  const result = shows.includes("\n") ? `:\n\n\`\`\`text\n${shows}\n\`\`\`` : ` ${code(shows)}.`;
  return [`**Example.** ${does}`, `\`\`\`toml\n${toml(name)}\n\`\`\``, `It then shows${result}`];
}

/** A segment's defaults for the usual options. Once one `detect_` option has members, the empty ones are left out. */
function ownDefaults(usual: readonly OptionRow[]): string[] {
  const isEmpty = ({ fallback }: OptionRow): boolean => Bun.deepEquals(fallback, []);
  const detects = usual.some((row) => row.key.startsWith("detect_") && !isEmpty(row));
  return usual
    .filter((row) => !detects || !isEmpty(row))
    .map(
      ({ key, aliases, fallback }) => setting(key, fallback) + aliases.map((alias) => ` (or ${code(alias)})`).join(""),
    );
}

function lookDefaults(name: string): string[] {
  const [symbol, , , text] = LOOK_ROWS[name] ?? [];
  return Object.entries({ symbol, text }).flatMap(([key, value]) => (value ? setting(key, value) : []));
}

function section({ segment, options, variables, marks }: Entry, shared: Details, topic: Topic): Paragraphs {
  const { name, about, family } = segment;
  const own = options.filter((row) => !isAmong(shared.options, row));
  const lists = {
    Defaults: ownDefaults(own.filter(isUsual)),
    "In a [general preset](../segments.md#defaults-and-presets)": lookDefaults(name),
    "[Shared with others](#shared-options-and-variables)": [
      ...options.filter((row) => !own.includes(row)).map(({ key }) => code(key)),
      ...variables.filter((variable) => isAmong(shared.variables, variable)).map(variableName),
    ],
  };
  const members = ` Each \`[${name}.NAME]\` table is a segment, which a format names as \`\${${name}.NAME}\`.`;
  const counts = marks.some(([, meaning]) => meaning.includes("$count")) ? " Such an option may use `$count`." : "";
  return [
    `## ${name}`,
    `${about}.${family ? members : ""}`,
    ...example(name, topic.examples[name] as Example),
    Object.entries(lists)
      .flatMap(([label, items]) => (items.length > 0 ? `- ${label}: ${items.join(", ")}` : []))
      .join("\n"),
    ...tables({
      options: own.filter((row) => !isUsual(row)),
      variables: variables.filter((variable) => !isAmong(shared.variables, variable)),
    }),
    marks.length > 0 &&
      `These variables hold the option of the same name while it applies: ${inWords(marks.map(variableName))}.${counts}`,
  ];
}

export function topicPage(topic: Topic): string {
  const entries = entriesOf(topic);
  const shared = sharedAmong(entries);
  return page([
    `# ${topic.title}`,
    GENERATED_NOTE,
    `${topic.introduction} [Segments](../segments.md) says how to use the examples, and explains the ` +
      "[common options](../segments.md#common-options).",
    entries.map(({ segment: { name } }) => `[${name}](#${name})`).join(" · "),
    ...entries.flatMap((entry) => section(entry, shared, topic)),
    tables(shared).some(Boolean) &&
      "## Shared options and variables\n\nSeveral segments on this page have these, as their entries say.",
    ...tables(shared),
  ]);
}
