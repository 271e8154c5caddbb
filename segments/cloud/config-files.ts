// A cloud tool's files hold credentials. Only a digest of one is kept, and no message quotes it.
import type { Context } from "../../src/engine/context.ts";
import { decodeDocument } from "../../src/system/decode.ts";
import { type DocumentKind, parseDocument, valueAt } from "../../src/system/documents.ts";
import { messageOf } from "../../src/system/errors.ts";
import { fingerprint, hasSettled, readBytes, stat } from "../../src/system/files.ts";
import { MIB } from "../../src/system/limits.ts";
import { join, resolve } from "../../src/system/paths.ts";
import { Recent } from "../../src/system/recent.ts";

const CONFIG_LIMIT = 16 * MIB;

/** Nothing for a missing or empty file; throws for one that does not parse. */
export type ConfigReader<T> = (path: string | undefined) => T | undefined;

type Reading<T> = { stamp: string; digest?: T; failure?: Error };

/** The path in an environment variable, or else the usual one below the home folder. */
export function configPath(context: Context, chosen: string | undefined, inHome: string): string | undefined {
  if (chosen) return resolve(context.request.directory, chosen);
  return context.home && join(context.home, inHome);
}

function parse(path: string, kind: DocumentKind): unknown {
  const bytes = readBytes(path, CONFIG_LIMIT);
  const text = bytes && decodeDocument(bytes).text;
  if (!text?.trim()) return undefined;
  try {
    const document = parseDocument(text, kind);
    // A YAML file of several documents comes as a list, and the tools read the first.
    return kind === "yaml" && Array.isArray(document) ? document[0] : document;
  } catch {
    throw new Error(`${path} is not valid ${kind.toUpperCase()}`);
  }
}

/** A reader that parses a file again only when it has changed. */
export function configReader<T>(kind: DocumentKind, digest: (document: unknown) => T): ConfigReader<T> {
  let readings: Recent<string, Reading<T>> | undefined;
  return (path) => {
    const found = path && stat(path);
    if (!path || !found) return undefined;
    readings ??= new Recent(64);
    const stamp = fingerprint(path);
    let reading = readings.get(path);
    if (reading?.stamp !== stamp) {
      const settled = hasSettled(found);
      try {
        const document = parse(path, kind);
        reading = { stamp, digest: document === undefined ? undefined : digest(document) };
      } catch (error) {
        reading = { stamp, failure: new Error(messageOf(error)) };
      }
      if (settled) readings.set(path, reading);
    }
    if (reading.failure) throw reading.failure;
    return reading.digest;
  };
}

/** For a file that the segment can do without: a fault in it goes to `prompt explain`. */
export function readOptional<T>(context: Context, read: ConfigReader<T>, path: string | undefined): T | undefined {
  try {
    return read(path);
  } catch (error) {
    context.explain(messageOf(error));
    return undefined;
  }
}

export function listAt(document: unknown, key: string): unknown[] {
  const value = valueAt(document, key);
  return Array.isArray(value) ? value : [];
}

export function entriesAt(document: unknown, ...keys: string[]): [string, unknown][] {
  const value = valueAt(document, ...keys);
  return typeof value === "object" && value !== null ? Object.entries(value) : [];
}

/** `aliases` has no prototype, as every table option. */
export function aliased(name: string | undefined, aliases: Readonly<Record<string, string>>): string | undefined {
  return name && (aliases[name] ?? name);
}
