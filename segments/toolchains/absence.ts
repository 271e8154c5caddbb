// Most folders hold none of the toolchains, so they are ruled out together, before any becomes a segment.
import type { Config } from "../../config/config.ts";
import { isTable } from "../../config/options.ts";
import type { Context } from "../../src/engine/context.ts";
import type { Listing } from "../../src/engine/listing.ts";
import { TOOLCHAINS } from "./table.ts";
import type { Toolchain } from "./toolchain.ts";

/** The resident sees the same listing and config at prompt after prompt. */
let last: { listing: Listing; config: Config; unlisted: Map<string, Toolchain> } | undefined;

function holdsAny(present: ReadonlySet<string>, names: readonly string[] | undefined): boolean {
  if (names) for (let index = 0; index < names.length; index++) if (present.has(names[index] as string)) return true;
  return false;
}

function changesDetection(table: unknown): boolean {
  return isTable(table) && Object.keys(table).some((key) => key.startsWith("detect_") || key === "recursive");
}

function unlistedIn({ files, extensions, folders }: Listing, config: Config): Map<string, Toolchain> {
  const unlisted = new Map<string, Toolchain>();
  for (const name in TOOLCHAINS) {
    const row = TOOLCHAINS[name] as Toolchain;
    if (holdsAny(files, row.files) || holdsAny(extensions, row.extensions) || holdsAny(folders, row.folders)) continue;
    if (row.marker && folders.has(row.marker)) continue;
    const table = config.source.values[name];
    if (table === undefined || !changesDetection(table)) unlisted.set(name, row);
  }
  return unlisted;
}

/** The names, less the toolchains that are sure to show nothing here. */
export function withoutAbsentToolchains(names: readonly string[], context: Context): readonly string[] {
  const { quickListing: listing, config, env } = context;
  if (!listing) return names;
  if (last?.listing !== listing || last.config !== config) {
    last = { listing, config, unlisted: unlistedIn(listing, config) };
  }
  const { unlisted } = last;
  return names.filter((name) => {
    const row = unlisted.get(name);
    return !row || row.environment?.some((variable) => env[variable] !== undefined);
  });
}
