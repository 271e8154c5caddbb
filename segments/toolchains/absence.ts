// Most folders hold none of the toolchains, so they are ruled out together, before any becomes a segment.
import type { Config } from "../../config/config.ts";
import { isTable } from "../../config/options.ts";
import type { Context } from "../../src/engine/context.ts";
import type { Listing } from "../../src/engine/listing.ts";
import { ALL_ORDER } from "../all-order.ts";
import { TOOLCHAINS } from "./table.ts";
import type { Toolchain } from "./toolchain.ts";

interface Verdict {
  listing: Listing;
  config: Config;
  /** `$all`, less the rows that the folder does not show. */
  names: readonly string[];
  /** The variables that would bring one of those rows back. */
  variables: readonly string[];
}

/** The resident sees the same listing and config at prompt after prompt. */
let last: Verdict | undefined;

function holdsAny(present: ReadonlySet<string>, names: readonly string[] | undefined): boolean {
  if (names) for (let index = 0; index < names.length; index++) if (present.has(names[index] as string)) return true;
  return false;
}

function changesDetection(table: unknown): boolean {
  return isTable(table) && Object.keys(table).some((key) => key.startsWith("detect_") || key === "recursive");
}

function mayBeListed(name: string, row: Toolchain, { files, extensions, folders }: Listing, config: Config): boolean {
  if (holdsAny(files, row.files) || holdsAny(extensions, row.extensions) || holdsAny(folders, row.folders)) return true;
  const table = config.source.values[name];
  return (row.marker !== undefined && folders.has(row.marker)) || (table !== undefined && changesDetection(table));
}

function judge(listing: Listing, config: Config): Verdict {
  const variables: string[] = [];
  const names = ALL_ORDER.filter((name) => {
    const row = TOOLCHAINS[name];
    if (!row || mayBeListed(name, row, listing, config)) return true;
    if (row.environment) variables.push(...row.environment);
    return false;
  });
  return { listing, config, names, variables };
}

/** What `$all` stands for, less the toolchains that are sure to show nothing here. */
export function possibleInAll({ quickListing: listing, config, env }: Context): readonly string[] {
  if (!listing) return ALL_ORDER;
  if (last?.listing !== listing || last.config !== config) last = judge(listing, config);
  const { names, variables } = last;
  const isSet = (variable: string): boolean => env[variable] !== undefined;
  if (!variables.some(isSet)) return names;
  const kept = new Set(names);
  return ALL_ORDER.filter((name) => kept.has(name) || TOOLCHAINS[name]?.environment?.some(isSet));
}
