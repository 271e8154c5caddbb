import { flag, format, style } from "../../config/options.ts";
import { defineSegment, withListing } from "../define.ts";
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
] as const;

export type Manifest = (typeof MANIFESTS)[number];

export const packageSegment = defineSegment({
  name: "package",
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
      const present = MANIFESTS.filter((name) =>
        name === "*.nimble" ? listing.extensions.has("nimble") : listing.files.has(name),
      );
      if (present.length === 0) return undefined;
      const { packageVersion } = require<typeof import("./manifests.ts")>("./manifests.ts");
      const version = packageVersion(context, listing, present, options);
      return version ? { version } : undefined;
    }),
});
