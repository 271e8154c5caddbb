import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { type Environment, xdgFolder } from "../system/environment.ts";
import { linkStat, readBytes, readFolder, stat } from "../system/files.ts";
import { KIB } from "../system/limits.ts";
import { ancestors, join } from "../system/paths.ts";

const VERSION = 1;
const ENTRY_LIMIT = 256 * KIB;
const MAX_ENTRIES = 1000;

export interface CacheEntry<T> {
  value: T;
  /** Milliseconds since the epoch. */
  written: number;
}

function isOurs(path: string): boolean {
  return stat(path)?.uid === process.geteuid?.();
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
      const entry = path && isOurs(path) ? JSON.parse(readBytes(path, ENTRY_LIMIT)?.toString() ?? "") : undefined;
      return entry?.version === VERSION && entry.check === checksum(entry.value) ? entry : undefined;
    } catch {
      return undefined;
    }
  }

  /** Returns whether it was stored. */
  write(key: string, value: unknown): boolean {
    const path = this.path(key, "json");
    const text = JSON.stringify({ version: VERSION, written: Date.now(), check: checksum(value), value });
    if (!path || text.length > ENTRY_LIMIT) return false;
    if (!linkStat(path)) this.prune();
    return this.writeFile(path, text);
  }

  /** Replaces a file of the cache folder in one step. */
  writeFile(path: string, text: string): boolean {
    const temporary = `${path}.${process.pid}`;
    if (!this.prepare()) return false;
    try {
      writeFileSync(temporary, text, { mode: 0o600, flag: "wx" });
      renameSync(temporary, path);
      return true;
    } catch {
      remove(temporary);
      return false;
    }
  }

  /** A folder that holds just these files, for a command to run in. */
  folderWith(files: Readonly<Record<string, string>>): string | undefined {
    const path = this.path(JSON.stringify(files), "files");
    if (!path || !this.prepare()) return undefined;
    try {
      mkdirSync(path, { recursive: true, mode: 0o700 });
    } catch {
      return undefined;
    }
    return Object.entries(files).every(([name, text]) => this.writeFile(join(path, name), text)) ? path : undefined;
  }

  /** Takes a lock shared by all shells, and returns its release. The lock of a dead holder lapses after `lifetime` ms. */
  lock(key: string, lifetime: number): (() => void) | undefined {
    const path = this.path(key, "lock");
    if (!path || !this.prepare()) return undefined;
    const held = linkStat(path);
    if (held && Math.abs(Date.now() - held.mtimeMs) > lifetime) remove(path);
    try {
      writeFileSync(path, "", { mode: 0o600, flag: "wx" });
      return () => remove(path);
    } catch {
      return undefined;
    }
  }

  clear(): void {
    for (const path of this.entries()) if (path.endsWith(".json")) remove(path);
  }

  private path(key: string, extension: string): string | undefined {
    return this.folder && `${this.folder}/${Bun.hash(key).toString(36)}.${extension}`;
  }

  /** A root shell that kept a user's HOME must not leave root's files in it. */
  private prepare(): boolean {
    const existing = this.folder && ancestors(this.folder).find((folder) => stat(folder));
    if (!this.folder || !existing) return false;
    if (existing === this.folder) return isOurs(existing);
    if (process.geteuid?.() === 0 && !isOurs(existing)) return false;
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      return true;
    } catch {
      return false;
    }
  }

  private entries(): string[] {
    const names = this.folder && isOurs(this.folder) ? (readFolder(this.folder) ?? []) : [];
    return names.map((entry) => `${this.folder}/${entry.name}`);
  }

  private prune(): void {
    const paths = this.entries();
    if (paths.length < MAX_ENTRIES) return;
    const dated = paths.map((path) => ({ path, written: linkStat(path)?.mtimeMs ?? 0 }));
    for (const { path } of dated.sort((a, b) => b.written - a.written).slice(MAX_ENTRIES / 2)) remove(path);
  }
}

function checksum(value: unknown): number {
  return Bun.hash.crc32(JSON.stringify(value) ?? "");
}

function remove(path: string): void {
  try {
    rmSync(path, { force: true, recursive: true });
  } catch {
    // A read-only cache keeps its files.
  }
}
