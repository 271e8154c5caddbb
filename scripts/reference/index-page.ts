import { COMMON_OPTIONS } from "../../config/common-options.ts";
import { ALL_ORDER } from "../../segments/all-order.ts";
import { loadPreset } from "../../src/engine/load-preset.ts";
import { placedSegments } from "../../src/engine/placement.ts";
import { makeRequest } from "../../src/request/request.ts";
import { entriesOf } from "./entry.ts";
import { code, page, table } from "./markdown.ts";
import { optionRows, optionTable } from "./option-rows.ts";
import { GENERATED_NOTE } from "./topic-page.ts";
import { TOPICS } from "./topics/index.ts";

const INTRODUCTION = `A *segment* is one part of the prompt, such as the folder or the git branch. You set its options in a table with
its name, such as \`[directory]\`. Choose a segment below to see its options, its variables and an example.

To try an example, run \`prompt config edit\` and paste it at the end of the file. The examples assume that the file says
\`extends = "default"\`. If the file already has a table of that name, add the lines to that table.`;

const COLUMNS = `The column "Default prompt" marks the segments that the \`default\` preset shows. You add most others with
\`disabled = false\`. The column "\`$all\`" marks those that the [format](../configuration.md#how-do-i-write-a-format) \`$all\` includes, as in a
Starship config; one that is marked "off" also needs \`disabled = false\` there.`;

/** The meanings of options that most segments have. A segment's entry gives only their defaults. */
const USUAL_OPTIONS: Readonly<Record<string, string>> = {
  format:
    "How the segment is written, as a [format](../configuration.md#how-do-i-write-a-format). It can use the segment's variables, " +
    "`$symbol`, and a style option such as `$style`",
  symbol: "The word or icon that `$symbol` stands for",
  style: "The segment's colours and attributes, as a [style](../configuration.md#how-do-i-write-a-style)",
  detect_files:
    "Show the segment in a folder that holds a file with one of these names; a name with a leading `!` hides it",
  detect_extensions: "The same for the extensions of files, without the dot",
  detect_folders: "The same for the names of folders",
};

const DEFAULTS = `The defaults on these pages are those of a config that extends no preset, and a preset replaces many of them.
\`prompt config get KEY\` prints the value that applies to you.

A general preset draws segments alike, each as its \`symbol\` followed by its \`text\`. Set \`text\` to change what such a
segment says, or \`format\` to replace all of it. A segment's entry gives the symbol and the text that it has there, unless you
choose \`icons\`. The \`default\` preset has formats of its own for the segments that it shows already.`;

export function indexPage(): string {
  const preset = loadPreset("default", makeRequest({ directory: "/", env: {} }));
  const placed = placedSegments(preset);
  const topics = TOPICS.flatMap((topic) => {
    const rows = entriesOf(topic).map(({ segment }) => {
      const { name, about, options } = segment;
      const isShown = placed.has(name) && !preset.options(name, segment).disabled;
      const inAll = options.disabled?.fallback ? "off" : "yes";
      const link = `[${code(name)}](segments/${topic.file}.md#${name})`;
      return [link, about.split(". ")[0] ?? "", isShown ? "yes" : "", ALL_ORDER.includes(name) ? inAll : ""];
    });
    return [`## ${topic.title}`, table(["Segment", "What it shows", "Default prompt", "`$all`"], rows)];
  });
  const anchor = (title: string): string => title.toLowerCase().replace("'", "").replaceAll(" ", "-");
  return page([
    "# Segments",
    GENERATED_NOTE,
    INTRODUCTION,
    [...TOPICS.map(({ title }) => title), "Common options"]
      .map((title) => `- [${title}](#${anchor(title)})`)
      .join("\n"),
    COLUMNS,
    ...topics,
    "## Common options",
    "Every segment takes these options.",
    optionTable(optionRows(COMMON_OPTIONS)),
    "Many segments also take the options below. Each segment's entry gives the defaults of those that it has, and " +
      "leaves out a `detect_` list that is empty.",
    table(
      ["Key", "Meaning"],
      Object.entries(USUAL_OPTIONS).map(([key, meaning]) => [code(key), meaning]),
    ),
    "## Defaults and presets",
    DEFAULTS,
  ]);
}
