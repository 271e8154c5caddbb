import { flag, format, style } from "../../config/options.ts";
import type { Listing } from "../../src/context/listing.ts";
import { defineSegment, withListing } from "../define.ts";
import { projectAbove } from "../project-above.ts";
import { versionFormat } from "../toolchains/version.ts";

/** The first of these to state a version decides. */
const MANIFESTS = [
  "Cargo.toml",
  "*.nimble",
  "package.json",
  "deno.json",
  "deno.jsonc",
  "jsr.json",
  "jsr.jsonc",
  "pyproject.toml",
  "setup.cfg",
  "composer.json",
  "gradle.properties",
  "build.gradle",
  "build.gradle.kts",
  "Project.toml",
  "mix.exs",
  "Chart.yaml",
  "pom.xml",
  "meson.build",
  "shard.yml",
  "v.mod",
  "vpkg.json",
  "build.sbt",
  "daml.yaml",
  "pubspec.yaml",
  "DESCRIPTION",
  "galaxy.yml",
  "build.zig.zon",
] as const;

export type Manifest = (typeof MANIFESTS)[number];

function manifestsIn({ files, extensions }: Listing): Manifest[] {
  return MANIFESTS.filter((name) => (name === "*.nimble" ? extensions.has("nimble") : files.has(name)));
}

export const packageSegment = defineSegment({
  name: "package",
  role: "version",
  about: "The version of the package in this folder",
  options: {
    format: format("is [$symbol$version]($style) ", "Its format"),
    symbol: format("📦 ", "Its symbol"),
    style: style("208 bold", "Its style"),
    version_format: versionFormat(),
    display_private: flag(false, "Show it for a package.json that is marked private"),
  },
  variables: { version: "The version in the package's manifest" },
  triggers: { files: MANIFESTS, extensions: ["nimble"] },
  dependsOn: "files",
  collect: (context, options) =>
    withListing(context, (listing) => {
      const isPackage = (each: Listing): boolean => manifestsIn(each).length > 0;
      const found = isPackage(listing) ? { context, listing } : projectAbove(context, isPackage);
      if (!found) return undefined;
      const { packageVersion } = require<typeof import("./manifests.ts")>("./manifests.ts");
      const version = packageVersion(found.context, found.listing, manifestsIn(found.listing), options);
      return version ? { version } : undefined;
    }),
});
