// The keys that a config may have, as the command line names them.
import type { Config } from "../../../config/config.ts";
import { findSegment } from "../../../segments/index.ts";
import { valueAt } from "../../system/documents/documents.ts";
import { isTable } from "../../system/documents/tables.ts";
import { type TomlPath, unquoteKey } from "../../system/documents/toml/outline.ts";
import { spellKeys } from "../../system/documents/toml/spell.ts";
import { UsageError } from "../command.ts";
import { configSchema } from "./schema.ts";

/** As much of a JSON Schema as ours uses. */
export interface Schema {
  type?: string;
  enum?: readonly string[];
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  default?: unknown;
  $ref?: string;
}

const PART = /\s*(?:("(?:[^"\\]|\\.)*"|'[^']*'|[^\s."'[\]=]+)((?:\[\d+\])*))\s*(\.|$)/gy;
let whole: Schema | undefined;

/** The forms that a value may take. */
function formsOf(schema: Schema | false | undefined): Schema[] {
  if (!schema) return [];
  if (schema.$ref) return formsOf(valueAt(whole, ...schema.$ref.split("/").slice(1)) as Schema);
  return schema.anyOf?.flatMap(formsOf) ?? [schema];
}

function inside(form: Schema, key: string | number): Schema[] {
  if (typeof key === "number") return formsOf(form.items);
  return formsOf((valueAt(form.properties, key) as Schema | undefined) ?? form.additionalProperties);
}

/** The forms that a key's value may take. A key that does not exist has none. */
export function formsAt(path: TomlPath): Schema[] {
  whole ??= configSchema() as Schema;
  return path.reduce<Schema[]>((forms, key) => forms.flatMap((form) => inside(form, key)), [whole]);
}

function splitKey(written: string): TomlPath | undefined {
  const parts = [...written.matchAll(PART)];
  if (parts.at(-1)?.[3] !== "") return undefined;
  const path: (string | number)[] = [];
  for (const [, name = "", indexes = ""] of parts) {
    const isIndex = /^\d+$/.test(name) && formsAt(path).some(({ type }) => type === "array");
    path.push(isIndex ? Number(name) : unquoteKey(name), ...(indexes.match(/\d+/g) ?? []).map(Number));
  }
  return path;
}

/** Reads a dotted key, as in TOML. The first member of a list is `when[0]` or `when.0`. */
export function parseKey(written: string): TomlPath {
  const path = splitKey(written);
  if (!path)
    throw new UsageError(`"${written}" is not a key; write one as directory.style, or 'custom."my name".when'`);
  return path;
}

export function showKey(path: TomlPath): string {
  return path.map((key, at) => (typeof key === "number" ? `[${key}]` : (at ? "." : "") + spellKeys([key]))).join("");
}

/** The keys that could finish what has been typed, as far as the next dot. A table's name ends in that dot. */
export function keysStartingWith(typed: string, config: Config): string[] {
  const start = typed.slice(0, typed.lastIndexOf(".") + 1);
  const table = start ? splitKey(start.slice(0, -1)) : [];
  if (!table) return [];
  const written = valueAt(config.source.values, ...table);
  const forms = formsAt(table);
  // `[custom]` may have keys itself, but its tables are what people set.
  const isFamily = table.length === 1 && findSegment(String(table[0]))?.family;
  const declared = isFamily ? [] : forms.flatMap(({ properties }) => Object.keys(properties ?? {}));
  const chosen = isTable(written) && forms.some((form) => form.additionalProperties) ? Object.keys(written) : [];
  const isTableKey = (key: string): boolean => formsAt([...table, key]).every(({ type }) => type === "object");
  return [...new Set([...declared, ...chosen])]
    .filter((key) => /^[\w-]+$/.test(key) && (start + key).startsWith(typed))
    .map((key) => start + key + (isTableKey(key) ? "." : ""))
    .sort();
}
