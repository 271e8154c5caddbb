// Most of `$all` has nothing to show in most places, so it is ruled out here, before any of it is loaded.
import type { Config } from "../config/config.ts";
import type { Context } from "../src/context/context.ts";
import type { Listing } from "../src/context/listing.ts";
import { isTable } from "../src/system/documents/tables.ts";
import { isFile, readFolder, stat } from "../src/system/files/files.ts";
import { ancestors, expandHome } from "../src/system/files/paths.ts";
import { ALL_MEMBERS } from "./all-members.precomputed.ts";
import type { Triggers } from "./define.ts";
import { parentsInProject } from "./project-above.ts";

/** The keys that change only a segment's look. Any other may change where it shows, or be a slip to report. */
const LOOKS: readonly string[] = ["format", "symbol", "style", "version_format"];

/** A segment that the config and the listing leave open. With `triggers`, it needs one of them. */
interface Candidate {
  name: string;
  triggers?: Triggers;
}

/** The resident sees the same listing and config at prompt after prompt. */
let last: { listing?: Listing; config: Config; toggled: string; candidates: Candidate[] } | undefined;

function holdsAny(present: ReadonlySet<string> | undefined, names: readonly string[] | undefined): boolean {
  // With no listing, the folder is too large to wait for, and may hold anything.
  return names !== undefined && (present === undefined || names.some((name) => present.has(name)));
}

function holdsTrigger(listing: Listing | undefined, { files, extensions, folders }: Triggers): boolean {
  return (
    holdsAny(listing?.files, files) || holdsAny(listing?.extensions, extensions) || holdsAny(listing?.folders, folders)
  );
}

function changesOnlyLooks(table: unknown): boolean {
  if (!isTable(table)) return table === undefined;
  return Object.keys(table).every((key) =>
    key === "disabled" ? typeof table[key] === "boolean" : LOOKS.includes(key) && typeof table[key] === "string",
  );
}

function findCandidates(
  listings: readonly (Listing | undefined)[],
  config: Config,
  toggled: readonly string[],
): Candidate[] {
  const candidates: Candidate[] = [];
  for (const { name, off = false, triggers } of ALL_MEMBERS) {
    const table = config.source.values[name];
    if (!changesOnlyLooks(table)) candidates.push({ name });
    else if (((isTable(table) ? table.disabled : undefined) ?? off) !== toggled.includes(name)) continue;
    else if (
      !triggers ||
      listings.some((listing) => holdsTrigger(listing, triggers)) ||
      triggers.platform === process.platform
    ) {
      candidates.push({ name });
    } else if (triggers.variables || triggers.paths || triggers.filesAbove) candidates.push({ name, triggers });
  }
  return candidates;
}

function exists(path: string): boolean {
  return path.endsWith("/*") ? !!readFolder(path.slice(0, -2))?.length : stat(path) !== undefined;
}

function hasTrigger({ variables, paths, filesAbove }: Triggers, context: Context): boolean | undefined {
  return (
    variables?.some((name) => context.env[name] !== undefined) ||
    paths?.some((path) => (path[0] === "/" || context.home) && exists(expandHome(path, context.home))) ||
    filesAbove?.some((name) => ancestors(context.request.directory).some((folder) => isFile(`${folder}/${name}`)))
  );
}

/** What `$all` stands for, less the segments that are sure to show nothing here. */
export function possibleInAll(context: Context): readonly string[] {
  const { quickListing: listing, config, request } = context;
  const toggled = request.toggled.join();
  const parents = parentsInProject(context).map((parent) => parent.listing);
  if (parents.length > 0 || last?.config !== config || last.listing !== listing || last.toggled !== toggled) {
    last = { listing, config, toggled, candidates: findCandidates([listing, ...parents], config, request.toggled) };
  }
  return last.candidates.filter(({ triggers }) => !triggers || hasTrigger(triggers, context)).map(({ name }) => name);
}
