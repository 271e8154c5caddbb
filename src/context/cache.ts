import { type Environment, xdgFolder } from "../system/environment.ts";
import { nodeFs } from "../system/files/file-calls.ts";
import { linkStat, readBytes, readFolder } from "../system/files/files.ts";
import { Inputs, isUnchanged, type Lookup } from "../system/files/inputs.ts";
import {
  isOnlyOurs,
  isOurs,
  prepareOwnFolder,
  pruneOldest,
  removeQuietly,
  replaceOwnFile,
} from "../system/files/own-files.ts";
import { dirname, join } from "../system/files/paths.ts";
import { record } from "../system/files/recording.ts";
import { KIB } from "../system/limits.ts";

const VERSION = 2;
const ENTRY_LIMIT = 256 * KIB;
const MAX_ENTRIES = 1000;

export interface CacheEntry<T> {
  value: T;
  /** Milliseconds since the epoch. */
  written: number;
}

/**
 * Small JSON values under `$XDG_CACHE_HOME/prompt`, shared by all of a user's shells. Keys are hashed, so they may hold
 * secrets; values may not. Any failure is a miss.
 */
export class Cache {
  readonly folder: string | undefined;

  constructor(env: Environment) {
    const base = xdgFolder(env, "CACHE");
    this.folder = base && join(base, "prompt");
  }

  read<T>(key: string): CacheEntry<T> | undefined {
    const path = this.path(key, "json");
    try {
      const entry = path && isOnlyOurs(path) ? JSON.parse(readBytes(path, ENTRY_LIMIT)?.toString() ?? "") : undefined;
      return entry?.version === VERSION && entry.check === checksum(entry.value) ? entry : undefined;
    } catch {
      return undefined;
    }
  }

  /** Whether anything is stored under the key. */
  has(key: string): boolean {
    const path = this.path(key, "json");
    return path !== undefined && linkStat(path) !== undefined;
  }

  /** Returns whether it was stored. */
  write(key: string, value: unknown): boolean {
    const path = this.path(key, "json");
    const text = JSON.stringify({ version: VERSION, written: Date.now(), check: checksum(value), value });
    if (!path || text.length > ENTRY_LIMIT) return false;
    if (!linkStat(path)) this.makeRoom();
    return replaceOwnFile(path, text);
  }

  /** Keeps a value, for all processes, until a file that `compute` looked at changes. */
  byFiles<T>(key: string, compute: () => T, mayBeStored: (value: T) => boolean): T {
    const kept = this.read<{ result: T; lookups: Lookup[] }>(key)?.value;
    if (kept?.lookups.every(isUnchanged)) return kept.result;
    const inputs = new Inputs();
    const result = record(inputs, compute);
    const lookups = inputs.toLookups();
    if (lookups && mayBeStored(result)) this.write(key, { result, lookups });
    return result;
  }

  /** A folder that holds just these files, for a command to run in. */
  folderWith(files: Readonly<Record<string, string>>): string | undefined {
    const path = this.path(JSON.stringify(files), "files");
    if (path && !linkStat(path)) this.makeRoom();
    if (!path || !prepareOwnFolder(path)) return undefined;
    return Object.entries(files).every(([name, text]) => replaceOwnFile(join(path, name), text)) ? path : undefined;
  }

  /** Takes a lock shared by all shells, and returns its release. The lock of a dead holder lapses after `lifetime` ms. */
  lock(key: string, lifetime: number): (() => void) | undefined {
    const path = this.path(key, "lock");
    if (!path || !prepareOwnFolder(dirname(path))) return undefined;
    const held = linkStat(path);
    if (held && Math.abs(Date.now() - held.mtimeMs) > lifetime) removeQuietly(path);
    try {
      nodeFs().writeFileSync(path, "", { mode: 0o600, flag: "wx" });
      return () => removeQuietly(path);
    } catch {
      return undefined;
    }
  }

  clear(): void {
    for (const path of this.entries()) if (path.endsWith(".json")) removeQuietly(path);
  }

  private path(key: string, extension: string): string | undefined {
    return this.folder && `${this.folder}/${Bun.hash(key).toString(36)}.${extension}`;
  }

  private entries(): string[] {
    const names = this.folder && isOurs(this.folder) ? (readFolder(this.folder) ?? []) : [];
    return names.map((entry) => `${this.folder}/${entry.name}`);
  }

  private makeRoom(): void {
    pruneOldest(this.entries(), MAX_ENTRIES, (path) => removeQuietly(path, path.endsWith(".files")));
  }
}

function checksum(value: unknown): number {
  return Bun.hash.crc32(JSON.stringify(value) ?? "");
}
