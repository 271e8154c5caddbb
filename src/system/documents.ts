// Manifests and tool configs. Bun's parsers are native, so none costs anything until it is called.
import { messageOf } from "./errors.ts";
import { readText } from "./files.ts";

export type DocumentKind = "json" | "toml" | "yaml" | "xml" | "ini";

const PARSERS: Record<DocumentKind, (text: string) => unknown> = {
  json: (text) => Bun.JSONC.parse(text),
  toml: (text) => Bun.TOML.parse(text),
  yaml: (text) => Bun.YAML.parse(text),
  xml: (text) => Bun.XML.parse(text),
  ini: (text) => require("./ini.ts").parseIni(text),
};

export function parseDocument(text: string, kind: DocumentKind): unknown {
  return PARSERS[kind](text);
}

/** Nothing for a missing or empty file; throws, naming the file, for one that does not parse. */
export function readDocument(path: string, kind: DocumentKind): unknown {
  const text = readText(path);
  if (!text?.trim()) return undefined;
  try {
    return parseDocument(text, kind);
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`);
  }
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

/** The same, when it is a string, number or boolean. */
export function textAt(document: unknown, ...keys: readonly (string | number)[]): string | undefined {
  const value = valueAt(document, ...keys);
  return value === undefined || typeof value === "object" ? undefined : String(value);
}
