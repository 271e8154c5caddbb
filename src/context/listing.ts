import { FileCache } from "../system/files/file-cache.ts";
import { type Dirent, isLargeFolder, readFolder, stat } from "../system/files/files.ts";
import { forNode } from "../system/files/path-bytes.ts";

export interface Detection {
  readonly detect_files: readonly string[];
  readonly detect_extensions: readonly string[];
  readonly detect_folders: readonly string[];
}

/** The listings of recent folders. A large folder's entry is empty until it has been read, off the main thread. */
const listings = new FileCache<{ listing?: Listing }>(16);

/** The entries of one folder. None is ever stat'ed: it could be a dead mount, or a link to one. */
export class Listing {
  readonly files = new Set<string>();
  readonly folders = new Set<string>();
  readonly extensions = new Set<string>();
  /** Entries whose names do not, and do, begin with a dot. */
  visible = 0;
  hidden = 0;
  /** False for a folder that is missing or may not be read, which lists as empty. */
  readonly readable: boolean;

  constructor(
    private readonly directory: string,
    entries: readonly Dirent[] | undefined,
    followLinks: boolean,
  ) {
    this.readable = entries !== undefined;
    for (const entry of entries ?? []) {
      const { name } = entry;
      const hidden = name.startsWith(".");
      if (hidden) this.hidden++;
      else this.visible++;
      if (entry.isDirectory() || (followLinks && entry.isSymbolicLink())) this.folders.add(name);
      if (entry.isDirectory()) continue;
      this.files.add(name);
      const dot = name.indexOf(".");
      // "a.tar.gz" has both "tar.gz" and "gz".
      if (dot > 0) this.extensions.add(name.slice(dot + 1)).add(name.slice(name.lastIndexOf(".") + 1));
    }
  }

  /** Starship's `detect_*`: any plain entry matches, unless an entry with a leading `!` does. */
  matches({ detect_files, detect_extensions, detect_folders }: Detection): boolean {
    const verdict = Math.max(
      this.judge(detect_files, this.files),
      this.judge(detect_extensions, this.extensions),
      this.judge(detect_folders, this.folders),
    );
    return verdict === MATCH;
  }

  private judge(patterns: readonly string[], names: ReadonlySet<string>): number {
    let verdict = NO_MATCH;
    for (const pattern of patterns) {
      const negated = pattern[0] === "!";
      const name = negated ? pattern.slice(1) : pattern;
      if (!names.has(name) && !(name.includes("/") && stat(`${this.directory}/${name}`))) continue;
      if (negated) return VETO;
      verdict = MATCH;
    }
    return verdict;
  }
}

const [NO_MATCH, MATCH, VETO] = [0, 1, 2];

/** Gives the listing at once, or for a large folder a way to read it off the main thread. */
export function listFolder(directory: string, followLinks: boolean): Listing | (() => Promise<Listing>) {
  const kept = listings.get(`${followLinks} ${directory}`, () => {
    const isLarge = isLargeFolder(stat(directory));
    return isLarge ? {} : { listing: new Listing(directory, readFolder(directory), followLinks) };
  });
  if (kept.listing) return kept.listing;
  return async () => {
    const { readdir } = require<typeof import("node:fs/promises")>("node:fs/promises");
    const entries = await readdir(forNode(directory), { withFileTypes: true }).catch(() => undefined);
    kept.listing = new Listing(directory, entries, followLinks);
    return kept.listing;
  };
}
