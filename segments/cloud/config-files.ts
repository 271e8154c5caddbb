// A cloud tool's files hold credentials. Only a digest of one is kept, and no message quotes it.
import type { Context } from "../../src/context/context.ts";
import {
  type DocumentKind,
  firstDocument,
  parseDocument,
  readDocumentText,
  textAt,
} from "../../src/system/documents/documents.ts";
import { messageOf } from "../../src/system/errors.ts";
import { FileCache } from "../../src/system/files/file-cache.ts";
import { stat } from "../../src/system/files/files.ts";
import { join, resolve } from "../../src/system/files/paths.ts";
import { MIB } from "../../src/system/limits.ts";

const CONFIG_LIMIT = 16 * MIB;

/** Reads a tool's config file. It gives nothing for a missing or empty file, and throws for one that does not parse. */
export type ConfigReader<T> = (context: Context, path: string | undefined) => T | undefined;

type ParsedFile<T> = { digest?: T; failure?: string; remark?: string };

/** The path in an environment variable, or else the usual one below the home folder. */
export function configPath(context: Context, chosen: string | undefined, inHome: string): string | undefined {
  if (chosen) return resolve(context.request.directory, chosen);
  return context.home && join(context.home, inHome);
}

function read<T>(path: string, kind: DocumentKind, digest: (document: unknown) => T): ParsedFile<T> {
  const { text, remark } = readDocumentText(path, CONFIG_LIMIT);
  if (!text.trim()) return {};
  try {
    return { remark, digest: digest(firstDocument(parseDocument(text, kind), kind)) };
  } catch {
    return { remark, failure: `${path} is not valid ${kind.toUpperCase()}` };
  }
}

/** A reader that parses a file again only when it has changed. */
export function configReader<T>(kind: DocumentKind, digest: (document: unknown) => T): ConfigReader<T> {
  const parsedFiles = new FileCache<ParsedFile<T>>(64);
  return (context, path) => {
    if (!path) return undefined;
    const reading = parsedFiles.get(path, () => (stat(path) ? read(path, kind, digest) : {}));
    if (reading.remark) context.explain(reading.remark);
    if (reading.failure) throw new Error(reading.failure);
    return reading.digest;
  };
}

/** Reads a file that the segment can do without. A fault in it goes to `prompt explain`. */
export function readOptional<T>(context: Context, reader: ConfigReader<T>, path: string | undefined): T | undefined {
  try {
    return reader(context, path);
  } catch (error) {
    context.explain(messageOf(error));
    return undefined;
  }
}

/** A key of an INI section, less its quotes and any comment after it. */
export function settingAt(section: unknown, key: string): string | undefined {
  return textAt(section, key)
    ?.replace(/\s[#;].*/, "")
    .trim()
    .replace(/^(["'])(.*)\1$/, "$2");
}

/** `aliases` has no prototype, as every table option. */
export function aliased(name: string | undefined, aliases: Readonly<Record<string, string>>): string | undefined {
  return name && (aliases[name] ?? name);
}
