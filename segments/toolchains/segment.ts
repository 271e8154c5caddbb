import { format, style, text } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import type { Detection, Listing } from "../../src/context/listing.ts";
import type { Variables } from "../../src/format/value.ts";
import {
  type Collected,
  defineSegment,
  detection,
  OFF_BY_DEFAULT,
  type Segment,
  showsVariable,
  withListing,
} from "../define.ts";
import { projectAbove } from "../project-above.ts";
import { TOOLCHAINS } from "./table.ts";
import type { Reading, Toolchain } from "./toolchain.ts";
import { shownVersion, versionFormat } from "./version.ts";

type Options = Detection & { format: string; symbol: string; version_format?: string };

function beginReading(row: Toolchain, context: Context, options: Options, listing: Listing): Reading {
  const formats = row.plainSymbol ? { format: options.format } : options;
  return {
    context,
    options: { ...options },
    listing,
    uses: (...names) => names.some((name) => showsVariable(formats, name)),
    probe: (...probes) => {
      const { probeVersion } = require<typeof import("./probe/probe.ts")>("./probe/probe.ts");
      return probeVersion(context, ...(probes.length > 0 ? probes : (row.probes ?? [])));
    },
    version: (found) => shownVersion(found, options.version_format ?? "${raw}"),
  };
}

async function readProbe({ uses, probe, version }: Reading, others: string[]): Promise<Variables> {
  const found = uses("version", ...others) ? await probe() : {};
  return { ...Object.fromEntries(others.map((name) => [name, found[name]])), version: version(found) };
}

/** Makes a segment of a row of the table. */
export function toolchainSegment(name: string): Segment {
  const row = TOOLCHAINS[name] as Toolchain;
  const reader = row.reader?.();
  const detected = detection(row);
  const collectIn = (listing: Listing, context: Context, options: Options): Collected | Promise<Collected> => {
    if (row.hiddenBy && listing.folders.has(row.hiddenBy)) return undefined;
    if (!listing.matches(options) && !reader?.shows?.(context, { ...options }, listing)) {
      // One stray script does not make a project, where the language has a file that does.
      const marks = options.detect_files.length > 0 ? { ...options, detect_extensions: [] } : options;
      const above = projectAbove(context, (each) => each.matches(marks) && each.matches(options));
      return above && collectIn(above.listing, above.context, options);
    }
    const reading = beginReading(row, context, options, listing);
    context.provisional({});
    return reader ? reader.read(reading) : readProbe(reading, Object.keys(row.variables ?? {}));
  };
  return defineSegment({
    name,
    role: "version",
    about: `The version of ${row.title}`,
    whenSlow: "Its answer is cached until the tool changes; a format without `$version` runs nothing",
    options: {
      format: format(row.format ?? "via [$symbol($version )]($style)", "Its format"),
      symbol: (row.plainSymbol ? text : format)(row.symbol, "Its symbol"),
      style: style(row.style, "Its style"),
      ...(row.versionFormat !== false && { version_format: versionFormat(row.versionFormat) }),
      ...(row.disabled && { disabled: OFF_BY_DEFAULT }),
      ...detected,
      detect_extensions: { ...detected.detect_extensions, aliases: row.extensionsAliases },
      ...reader?.options,
    },
    variables: {
      version: "The version, or the name that a version manager asks for when that one is missing or may not be run",
      ...row.variables,
    },
    triggers: reader?.triggers ?? {},
    dependsOn: "files",
    collect: (context, options) => withListing(context, (listing) => collectIn(listing, context, options as Options)),
  });
}
