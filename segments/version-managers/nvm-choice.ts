import type { Context } from "../../src/context/context.ts";
import { readFolder, realPath } from "../../src/system/files/files.ts";
import { isAbsolute, isWithin, relative } from "../../src/system/files/paths.ts";
import type { Collected } from "../define.ts";
import { installedAs, readPins } from "../toolchains/probe/pins.ts";
import { compareVersions } from "../toolchains/version.ts";
import { type ChoiceRules, SYSTEM, shownChoice } from "./choice.ts";

const LONGEST_ALIAS_CHAIN = 16;
const NAMES_OF_NEWEST = ["node", "stable"];

/** What `nvm version default` says. An alias may name another, as `lts/*` does. */
function defaultVersion(root: string): string | undefined {
  let name = "default";
  for (let step = 0; step < LONGEST_ALIAS_CHAIN; step++) {
    const [target] = readPins(`${root}/alias/${name}`);
    if (!target) break;
    name = target;
  }
  if (name === SYSTEM) return name;
  const versions = `${root}/versions/node`;
  if (!NAMES_OF_NEWEST.includes(name)) return installedAs(versions, name.replace(/^v?/, "v"))?.slice(1);
  const installed = (readFolder(versions) ?? []).flatMap((entry) => /^v(\d.*)/.exec(entry.name)?.[1] ?? []);
  return installed.sort(compareVersions).at(-1);
}

function currentVersion(context: Context, root: string): string | undefined {
  const program = context.which("node");
  const target = program && realPath(program);
  if (!target) return undefined;
  if (!isWithin(target, root)) return SYSTEM;
  const [, family, version] = /^(?:versions\/([^/]+)\/)?v([^/]+)\//.exec(relative(root, target)) ?? [];
  return family === "io.js" ? `iojs-v${version}` : version;
}

export function readChoice(context: Context, folder: string, rules: Omit<ChoiceRules, "sources">): Collected {
  const root = isAbsolute(folder) ? realPath(folder) : undefined;
  const shell = root && currentVersion(context, root);
  if (!shell) return undefined;
  return shownChoice(context, { shell, global: defaultVersion(root) }, { ...rules, sources: ["shell"] });
}
