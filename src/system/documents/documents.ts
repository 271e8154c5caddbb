// Manifests and tool configs. Bun's parsers are native, so none costs anything until it is called.

import { messageOf } from "../errors.ts";
import { readBytes } from "../files/files.ts";
import { decodeDocument } from "./decode.ts";
import { isTable } from "./tables.ts";
import { parseToml } from "./toml/parse.ts";

export type DocumentKind = "json" | "toml" | "yaml" | "xml" | "ini";

const MAX_MERGE_WORK = 2_000_000;

/** Bun limits aliases and entities, but copies every key of a mapping each time that it is merged with `<<`. */
function parseYaml(text: string): unknown {
  if (text.includes("<<")) {
    const count = (character: string): number => text.split(character).length - 1;
    if (count("*") * count(":") > MAX_MERGE_WORK) throw new Error("it has too many merges (<<) for its size");
  }
  return Bun.YAML.parse(text);
}

/** Parses XML. HTML's entities, such as `&oslash;`, which Maven takes undeclared, stay as they are written. */
function parseXml(text: string): unknown {
  const declaresOwn = text.includes("<!ENTITY");
  return Bun.XML.parse(
    (declaresOwn ? text : text.replace(/&(?!(?:lt|gt|amp|quot|apos);)(?=\w+;)/g, "&amp;")).trimStart(),
  );
}

const PARSERS: Record<DocumentKind, (text: string) => unknown> = {
  json: (text) => Bun.JSONC.parse(text),
  toml: parseToml,
  yaml: parseYaml,
  xml: parseXml,
  ini: (text) => require<typeof import("./ini.ts")>("./ini.ts").parseIni(text),
};

export function parseDocument(text: string, kind: DocumentKind): unknown {
  try {
    return PARSERS[kind](text);
  } catch (error) {
    throw error instanceof RangeError ? new Error("it is nested too deeply") : error;
  }
}

/** The text of a file that people edit, empty for a missing one, and a remark if its encoding had to be guessed. */
export function readDocumentText(path: string, limit?: number): { text: string; remark?: string } {
  const bytes = readBytes(path, limit);
  const { text = "", guessed: [line] = [] } = bytes ? decodeDocument(bytes) : {};
  return {
    text,
    remark: line ? `line ${line} of ${path} is in a legacy code page, and was read as Windows-1252` : undefined,
  };
}

/** Parses a file, and gives nothing if it is missing or empty. Throws, naming the file, if it does not parse. */
export function readDocument(path: string, kind: DocumentKind, onRemark?: (remark: string) => void): unknown {
  const { text, remark } = readDocumentText(path);
  if (!text.trim()) return undefined;
  if (remark) onRemark?.(remark);
  try {
    return parseDocument(text, kind);
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}${remark ? `; ${remark}` : ""}`);
  }
}

/** The first document of a YAML file that has several, which is the one that a tool expecting keys reads. */
export function firstDocument(parsed: unknown, kind: DocumentKind): unknown {
  return kind === "yaml" && Array.isArray(parsed) ? parsed[0] : parsed;
}

/** The part of a document under these keys. */
export function valueAt(document: unknown, ...keys: readonly (string | number)[]): unknown {
  let value = document;
  for (const key of keys) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string | number, unknown>)[key];
  }
  return value;
}

/** The part of a document under these keys, as text, when it is a string, number or boolean. */
export function textAt(document: unknown, ...keys: readonly (string | number)[]): string | undefined {
  const value = valueAt(document, ...keys);
  return value === undefined || typeof value === "object" ? undefined : String(value);
}

export function listAt(document: unknown, ...keys: string[]): unknown[] {
  const value = valueAt(document, ...keys);
  return Array.isArray(value) ? value : [];
}

export function entriesAt(document: unknown, ...keys: string[]): [string, unknown][] {
  const value = valueAt(document, ...keys);
  return isTable(value) ? Object.entries(value) : [];
}
