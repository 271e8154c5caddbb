import type { Context } from "../../src/context/context.ts";
import { type DocumentKind, readDocument, readDocumentText, valueAt } from "../../src/system/documents/documents.ts";
import { isTable } from "../../src/system/documents/tables.ts";
import { KIB, LimitError } from "../../src/system/limits.ts";
import type { CustomOptions } from "./custom.ts";

const FIELD_LIMIT = 64 * KIB;

function kindOf(path: string): DocumentKind {
  if (/\.jsonc?$/i.test(path)) return "json";
  if (/\.toml$/i.test(path)) return "toml";
  if (/\.ya?ml$/i.test(path)) return "yaml";
  throw new Error(`the name of ${path} does not tell its language; set read_as to json, toml or yaml`);
}

function fieldText(context: Context, path: string, field: string | readonly string[], kind: DocumentKind): string {
  const document = readDocument(path, kind, (remark) => context.explain(remark));
  const value = valueAt(document, ...(typeof field === "string" ? field.split(".") : field));
  if (value === undefined || value === null) return "";
  // TOML's dates and times are objects that print as they were written.
  if (Array.isArray(value) || isTable(value)) {
    throw new Error(`${path}: ${[field].flat().join(".")} holds a list or a table, not one value`);
  }
  return String(value);
}

function firstLine(context: Context, path: string): string {
  const { text, remark } = readDocumentText(path);
  if (remark) context.explain(remark);
  return text.trimStart().split("\n", 1)[0] ?? "";
}

/** The field that `read_field` names or, without it, the file's first line. Empty when there is none. */
export function readField(context: Context, path: string, { read_field, read_as }: CustomOptions): string {
  const found =
    read_field === undefined ? firstLine(context, path) : fieldText(context, path, read_field, read_as ?? kindOf(path));
  if (found.length > FIELD_LIMIT) throw new LimitError(`the field of ${path}`, FIELD_LIMIT);
  return found.trim();
}
