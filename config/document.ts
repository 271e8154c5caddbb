import { decodeDocument } from "../src/system/documents/decode.ts";
import { isIndexLike, isTable, orderedTable, type Table } from "../src/system/documents/tables.ts";
import type { Position } from "../src/system/documents/toml/outline.ts";
import { parseToml, TomlError } from "../src/system/documents/toml/parse.ts";
import { messageOf } from "../src/system/errors.ts";
import { readBytes, stat } from "../src/system/files/files.ts";
import { LimitError, MIB } from "../src/system/limits.ts";
import type { KeyPath } from "./options.ts";
import type { Problem } from "./problem.ts";

const SIZE_LIMIT = MIB;
const MAX_DEPTH = 64;

/** One config file or preset. */
export interface Document {
  /** The file's path, or "preset NAME". */
  name: string;
  /** The preset's name, when the document is one. */
  preset?: string;
  /** The text, or a digest of it. */
  text: string;
  /** The parsed TOML. It is absent when the file could not be read or parsed, and `problems` then says why. */
  values?: Table;
  problems: Problem[];
  /** The line of a key, or of the nearest table around it. */
  lineOf: (path: KeyPath) => number | undefined;
}

function hasIndexLikeKey(value: unknown, depth: number): boolean {
  if (typeof value !== "object") return false;
  if (depth > MAX_DEPTH) throw new Error(`tables or lists are nested over ${MAX_DEPTH} deep`);
  let found = false;
  const isList = Array.isArray(value);
  for (const key in value) {
    found = hasIndexLikeKey((value as Table)[key], depth + 1) || found || (!isList && isIndexLike(key));
  }
  return found;
}

function inFileOrder(value: unknown, position: Position | undefined): unknown {
  if (Array.isArray(value)) return value.map((member, index) => inFileOrder(member, position?.children.get(index)));
  if (!isTable(value)) return value;
  const keys = new Set([...(position?.children.keys() ?? []), ...Object.keys(value)].map(String));
  const present = [...keys].filter((key) => Object.hasOwn(value, key));
  return orderedTable(present.map((key) => [key, inFileOrder(value[key], position?.children.get(key))]));
}

function lineWithin(position: Position, [key, ...below]: KeyPath): number {
  const child = key === undefined ? undefined : position.children.get(key);
  return child ? lineWithin(child, below) : position.line;
}

export function parseConfigText(name: string, text: string): Document {
  let root: Position | undefined;
  const positions = (): Position => {
    root ??= require<
      typeof import("../src/system/documents/toml/outline.ts")
    >("../src/system/documents/toml/outline.ts").outlineToml(text).root;
    return root;
  };
  const lineOf = (path: KeyPath): number => lineWithin(positions(), path);
  try {
    const parsed = parseToml(text);
    const values = hasIndexLikeKey(parsed, 0) ? (inFileOrder(parsed, positions()) as Table) : parsed;
    return { name, text, values, problems: [], lineOf };
  } catch (error) {
    const where = error instanceof TomlError ? { line: error.row, column: error.col, message: error.reason } : {};
    return {
      name,
      text,
      problems: [{ kind: "syntax", file: name, path: [], message: messageOf(error), ...where }],
      lineOf,
    };
  }
}

function unreadable(path: string, message: string): Document {
  return { name: path, text: "", problems: [{ kind: "file", file: path, path: [], message }], lineOf: () => undefined };
}

function whyUnreadable(path: string): string {
  const found = stat(path);
  if (!found) return "there is no such file";
  if (found.isDirectory()) return "it is a folder, not a file";
  return found.isFile() ? "permission to read it is denied" : "it is not a regular file";
}

export function readConfigFile(path: string): Document {
  let bytes: Buffer | undefined;
  try {
    bytes = path === "/dev/null" ? Buffer.alloc(0) : readBytes(path, SIZE_LIMIT);
  } catch (error) {
    return unreadable(path, messageOf(error instanceof LimitError ? new LimitError("it", SIZE_LIMIT) : error));
  }
  if (!bytes) return unreadable(path, whyUnreadable(path));
  const { text, guessed } = decodeDocument(bytes);
  const document = parseConfigText(path, text);
  if (guessed.length > 0) {
    // A wrong guess in a comment changes nothing.
    const lines = text.split("\n");
    const line = guessed.find((number) => !/^[^"']*#/.test(lines[number - 1] ?? ""));
    const message = "this line is in a legacy code page, and was read as Windows-1252; save the file as UTF-8";
    if (line) document.problems.push({ kind: "file", file: path, path: [], line, message });
  }
  return document;
}
