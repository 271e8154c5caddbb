// Which package manager a Node project uses, from its files alone.
import type { Context } from "../../../src/context/context.ts";
import { readDocument, textAt, valueAt } from "../../../src/system/documents/documents.ts";
import { messageOf } from "../../../src/system/errors.ts";
import { isFile, linkStat } from "../../../src/system/files/files.ts";
import { ancestors, join, relative } from "../../../src/system/files/paths.ts";
import { matchesAny } from "../../../src/system/glob.ts";

export interface PackageManager {
  name: string;
  version?: string;
}

/** npm's come last, since a stray `npm install` often leaves one in another manager's project. */
const MARKERS: readonly (readonly [file: string, name: string])[] = [
  ["pnpm-lock.yaml", "pnpm"],
  ["pnpm-workspace.yaml", "pnpm"],
  ["bun.lock", "bun"],
  ["bun.lockb", "bun"],
  ["yarn.lock", "yarn"],
  [".yarnrc.yml", "yarn"],
  ["deno.lock", "deno"],
  ["package-lock.json", "npm"],
  ["npm-shrinkwrap.json", "npm"],
];

function manifestIn(context: Context, folder: string): unknown {
  try {
    return readDocument(join(folder, "package.json"), "json");
  } catch (error) {
    context.explain(messageOf(error));
    return undefined;
  }
}

function declaredIn(manifest: unknown): PackageManager | undefined {
  // As in `pnpm@9.1.0+sha512.…`. A URL in place of the version may hold a token, and is left out.
  const [, name, version] = /^\^?([a-z][\w-]*)(?:@(\d[\w.-]*)?|$)/.exec(textAt(manifest, "packageManager") ?? "") ?? [];
  if (name) return { name, version };
  const [engine] = [valueAt(manifest, "devEngines", "packageManager")].flat();
  const engineName = textAt(engine, "name");
  return engineName ? { name: engineName, version: textAt(engine, "version") } : undefined;
}

/** Whether the folder is the top of a workspace that may hold the package. */
function isWorkspaceOf(folder: string, manifest: unknown, packageFolder: string): boolean {
  if (isFile(join(folder, "pnpm-workspace.yaml"))) return true;
  const listed = valueAt(manifest, "workspaces", "packages") ?? valueAt(manifest, "workspaces");
  const globs = Array.isArray(listed) ? listed.map((glob) => String(glob).replace(/^\.\/|\/$/g, "")) : [];
  const included = globs.filter((glob) => !glob.startsWith("!"));
  return matchesAny(included, relative(folder, packageFolder));
}

/**
 * Looks from the current folder up to the top of its repository. As with Corepack, a declaration holds for all that is
 * below it. A lock file speaks only for its own package, and for those of its workspace.
 */
export function findPackageManager(context: Context): PackageManager | undefined {
  let packageFolder: string | undefined;
  for (const folder of context.physicalDirectory ? ancestors(context.physicalDirectory) : []) {
    const hasManifest = isFile(join(folder, "package.json"));
    const manifest = hasManifest ? manifestIn(context, folder) : undefined;
    const declared = declaredIn(manifest);
    if (declared) return declared;
    if (!packageFolder || isWorkspaceOf(folder, manifest, packageFolder)) {
      const name = MARKERS.find(([file]) => isFile(join(folder, file)))?.[1];
      if (name) return { name };
    }
    if (hasManifest) packageFolder ??= folder;
    if (folder === context.home || linkStat(join(folder, ".git"))) break;
  }
  return undefined;
}
