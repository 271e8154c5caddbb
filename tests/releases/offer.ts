// What an executable offers by name: commands, flags, config keys, presets, segments and JSON fields.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { blocksOf } from "../docs/pages.ts";
import { Sandbox } from "../support/sandbox.ts";

export interface Offer {
  presets: string[];
  segments: string[];
  /** The TOML blocks of the release's own manual: of its topics, and of each segment's entry. */
  examples: Record<string, string>;
  segmentExamples: Record<string, string>;
}

/** Words, by what they belong to: a command's flags, a table's keys, or a JSON document's fields. */
export type Names = Record<string, string>;

/** Adds the keys below a node of the schema, each with its choices. A key that a `$ref` defines is listed there. */
function addKeys(names: Names, path: string, node) {
  if (typeof node !== "object") return;
  const own = Object.entries(node.properties ?? {}).filter(([, child]) => !child.$ref);
  const words = own.flatMap(([key, child]) => child.enum?.map((choice) => `${key}=${choice}`) ?? key);
  if (words.length > 0) names[path] = [names[path] ?? [], words].flat().join(" ");
  for (const [key, child] of own) addKeys(names, `${path}.${key}`, child);
  for (const child of [node.additionalProperties, node.items, ...(node.anyOf ?? [])]) addKeys(names, path, child);
}

function fieldsOf(value, path = ""): string[] {
  if (Array.isArray(value)) return [...new Set(value.flatMap((item) => fieldsOf(item, `${path}[]`)))];
  if (typeof value !== "object" || value === null) return [`${path}:${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${key}`));
}

export function namesOf(executable: string): Names {
  const box = new Sandbox();
  const ask = (...words: string[]) => box.run([executable, ...words]).stdout;
  const names: Names = {
    presets: ask("preset", "--list").match(/\S+/g).join(" "),
    segments: ask("module", "--list").match(/\S+/g).join(" "),
    "fields of explain --json": fieldsOf(JSON.parse(ask("explain", "--json", "--wait", "--format=$character"))).join(
      " ",
    ),
  };
  // Its manual page lists the commands in one way, however the help groups them.
  for (const [, command] of ask("man").matchAll(/^\.SS \W*prompt ([a-z]+)/gm)) {
    const flags = ask(command, "--help").match(/(?<=^ +)--[\w-]+|(?<=\()-\w(?=\)$)/gm) ?? [];
    names[`prompt ${command}`] = ["--help", ...flags].join(" ");
  }
  const schema = JSON.parse(ask("config", "schema"));
  addKeys(names, "config", schema);
  for (const [name, node] of Object.entries(schema.definitions)) addKeys(names, name, node);
  return names;
}

const tomlIn = (markdown: string) =>
  blocksOf(markdown).flatMap(({ language, text }) => (language === "toml" ? text : []));

export function offerOf(checkout: string, names: Names): Offer {
  const offer = { presets: names.presets.split(" "), segments: names.segments.split(" ") };
  const [examples, segmentExamples] = [{}, {}];
  for (const page of ["README.md", ...[...new Bun.Glob("docs/**/*.md").scanSync(checkout)].sort()]) {
    const markdown = readFileSync(join(checkout, page), "utf8");
    if (page.includes("/segments/")) {
      for (const entry of markdown.split(/^## /m).slice(1)) segmentExamples[entry.split("\n")[0]] = tomlIn(entry)[0];
    } else for (const [index, toml] of tomlIn(markdown).entries()) examples[`${page} ${index + 1}`] = toml;
  }
  return { ...offer, examples, segmentExamples };
}
