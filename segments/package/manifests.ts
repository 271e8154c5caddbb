// Many manifests are programs. They are only ever read, so a version that one computes is not shown.
import type { Context } from "../../src/context/context.ts";
import type { Listing } from "../../src/context/listing.ts";
import {
  type DocumentKind,
  firstDocument,
  readDocument,
  textAt,
  valueAt,
} from "../../src/system/documents/documents.ts";
import { messageOf } from "../../src/system/errors.ts";
import { readText } from "../../src/system/files/files.ts";
import { ancestors, basename, dirname, join, resolve } from "../../src/system/files/paths.ts";
import { formatVersion } from "../toolchains/version.ts";
import type { Manifest } from "./package.ts";

interface Settings {
  display_private: boolean;
  version_format: string;
}

type Reader = (path: string, settings: Settings) => string | undefined;

const LONGEST_VERSION = 128;

function stringAt(document: unknown, ...keys: string[]): string | undefined {
  const value = valueAt(document, ...keys);
  return typeof value === "string" ? value : undefined;
}

function field(kind: DocumentKind): Reader {
  return (path) => stringAt(readDocument(path, kind), "version");
}

function search(path: string, pattern: RegExp): string | undefined {
  return pattern.exec(readText(path) ?? "")?.[1];
}

function matching(pattern: RegExp): Reader {
  return (path) => search(path, pattern);
}

const yaml: Reader = (path) => {
  const document = firstDocument(readDocument(path, "yaml"), "yaml");
  // As a number, an unquoted 1.10 would come back as 1.1.
  if (typeof valueAt(document, "version") === "number") return search(path, /^version[ \t]*:[ \t]*([\d.]+)/m);
  return stringAt(document, "version");
};

const cargo: Reader = (path) => {
  const manifest = readDocument(path, "toml");
  const own = stringAt(manifest, "package", "version");
  if (own) return own;
  const folder = dirname(path);
  let root = manifest;
  if (valueAt(manifest, "package", "version", "workspace") === true) {
    const named = stringAt(manifest, "package", "workspace");
    for (const above of named ? [resolve(folder, named)] : ancestors(folder).slice(1)) {
      if (valueAt(root, "workspace")) break;
      root = readDocument(join(above, "Cargo.toml"), "toml");
    }
  }
  return stringAt(root, "workspace", "package", "version");
};

const npm: Reader = (path, { display_private }) => {
  const manifest = readDocument(path, "json");
  const version = stringAt(manifest, "version");
  return version === "null" || (valueAt(manifest, "private") === true && !display_private) ? undefined : version;
};

const pyproject: Reader = (path) => {
  const manifest = readDocument(path, "toml");
  const isDynamic = [valueAt(manifest, "project", "dynamic")].flat().includes("version");
  const source = isDynamic ? stringAt(manifest, "tool", "hatch", "version", "path") : undefined;
  const assignment = /^(?:__version__|VERSION)[ \t]*(?::[ \t]*str[ \t]*)?=[ \t]*["'](v?\d[\w.!+-]*)["']/m;
  return (
    stringAt(manifest, "project", "version") ??
    (source && search(resolve(dirname(path), source), assignment)) ??
    stringAt(manifest, "tool", "poetry", "version")
  );
};

const setupCfg: Reader = (path) => {
  const version = stringAt(readDocument(path, "ini"), "metadata", "version");
  return version && /^(attr|file):/.test(version) ? undefined : version;
};

const mix: Reader = (path) => {
  const [, literal, attribute] = /^[^#\n]*?\bversion: *(?:"([^"#\n]+)"|@(\w+))/m.exec(readText(path) ?? "") ?? [];
  return attribute ? search(path, new RegExp(`^[ \\t]*@${attribute} +"([^"#\\n]+)"`, "m")) : literal;
};

const maven: Reader = (path) => {
  const project = valueAt(readDocument(path, "xml"), "project");
  const version = textAt(project, "version")
    ?.slice(0, LONGEST_VERSION)
    .replace(/\$\{([^}]+)\}/g, (whole, name) => textAt(project, "properties", name) ?? whole);
  return version?.includes("$") ? undefined : version;
};

const meson: Reader = (path) => {
  const source = (readText(path) ?? "").replace(/('[^'\n]*')|#.*/g, "$1");
  const start = source.search(/\bproject[ \t]*\(/);
  let depth = 0;
  for (const [token, version] of source
    .slice(Math.max(start, 0))
    .matchAll(/\bversion\s*:\s*'([^'\n]+)'|'[^'\n]*'|[()]/g)) {
    if (token === "(") depth++;
    if (start < 0 || (token === ")" && --depth === 0)) break;
    if (version && depth === 1) return version;
  }
  return undefined;
};

const gradleScript = matching(/^version[ \t]*(?:=[ \t]*)?["']([^"'$\n]+)["']/m);

const READERS: Readonly<Record<Manifest, Reader>> = {
  "Cargo.toml": cargo,
  "*.nimble": matching(/^version[ \t]*[=:][ \t]*"([^"\n]+)"/im),
  "package.json": npm,
  "deno.json": field("json"),
  "deno.jsonc": field("json"),
  "jsr.json": field("json"),
  "jsr.jsonc": field("json"),
  "pyproject.toml": pyproject,
  "setup.cfg": setupCfg,
  "composer.json": field("json"),
  "gradle.properties": matching(/^[ \t]*version[ \t]*[=:](.*)/m),
  "build.gradle": gradleScript,
  "build.gradle.kts": gradleScript,
  "Project.toml": field("toml"),
  "mix.exs": mix,
  "Chart.yaml": yaml,
  "pom.xml": maven,
  "meson.build": meson,
  "shard.yml": yaml,
  "v.mod": matching(/^[ \t]*version[ \t]*:[ \t]*["']([^"'\n]+)["']/m),
  "vpkg.json": field("json"),
  "build.sbt": matching(/^[ \t]*(?:\w+[ \t]*\/[ \t]*)?version(?: in \w+)?[ \t]*:=[ \t]*"([^"\n]+)"/m),
  "daml.yaml": yaml,
  "pubspec.yaml": yaml,
  DESCRIPTION: matching(/^Version:(.*)/m),
  "galaxy.yml": yaml,
  "build.zig.zon": matching(/^(?:[^/\n]*?[\s{,])?\.version\s*=\s*"([^"\n]+)"/m),
};

/** The formatted version from the first of these manifests that states one. */
export function packageVersion(
  context: Context,
  listing: Listing,
  present: readonly Manifest[],
  settings: Settings,
): string | undefined {
  for (const manifest of present) {
    const file = manifest === "*.nimble" ? [...listing.files].find((name) => name.endsWith(".nimble")) : manifest;
    const path = join(context.physicalDirectory ?? context.request.directory, file ?? manifest);
    try {
      const stated = READERS[manifest](path, settings)?.slice(0, LONGEST_VERSION);
      const version = stated?.replaceAll('"', "").trim().replace(/^v/, "");
      if (!version) continue;
      context.explain(`from ${basename(path)}`);
      // semantic-release keeps a placeholder in the manifest, and the real version in tags.
      const isPlaceholder = manifest === "package.json" && /^0\.0\.0-(development$|semantic)/.test(version);
      return isPlaceholder ? "semantic" : formatVersion(version, settings.version_format);
    } catch (error) {
      context.explain(messageOf(error));
    }
  }
  return undefined;
}
