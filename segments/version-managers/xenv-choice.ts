import type { Context } from "../../src/context/context.ts";
import { isDirectory, isFile, realPath } from "../../src/system/files/files.ts";
import { ancestors, isWithin, join, relative, resolve } from "../../src/system/files/paths.ts";
import { safePath } from "../../src/system/processes/executables.ts";
import { LANGUAGES } from "../toolchains/probe/managers/xenv.ts";
import { isPlainName, nearestPins, readPins } from "../toolchains/probe/pins.ts";
import { type ChoiceRules, SYSTEM, shownChoice } from "./choice.ts";
import type { XenvChoice, XenvName } from "./xenv.ts";

/** The managers that take several versions at once. The others read only the first word of a file. */
const TAKE_SEVERAL: readonly XenvName[] = ["pyenv", "goenv"];

function installedFolder(root: string, version: string): string | undefined {
  const folder = `${root}/versions/${version}`;
  return version.split("/").every(isPlainName) && isDirectory(folder) ? folder : undefined;
}

/** `RBENV_DIR` and its like name a folder to search from before the current one. */
function localPins(context: Context, name: XenvName): string[] {
  const file = `.${LANGUAGES[name]}-version`;
  const start = context.env[`${name.toUpperCase()}_DIR`];
  const preferred = (start ? ancestors(resolve(context.request.directory, start)) : [])
    .map((folder) => join(folder, file))
    .find(isFile);
  return preferred ? readPins(preferred) : nearestPins(context, file);
}

/** pyenv-virtualenv links `versions/NAME` to `versions/3.12.1/envs/NAME`. */
function baseVersion(root: string, version: string): string | undefined {
  const versions = realPath(`${root}/versions`);
  const folder = version
    .split(":")
    .map((each) => installedFolder(root, each))
    .find(Boolean);
  const target = folder && realPath(folder);
  const base = versions && target && isWithin(target, versions) ? relative(versions, target).split("/")[0] : undefined;
  return base === version.split(/[:/]/)[0] ? undefined : base;
}

export function readChoice(context: Context, name: XenvName, root: string, rules: ChoiceRules): XenvChoice | undefined {
  if (!safePath(context.env).includes(join(root, "shims")) && !context.which(name)) {
    context.explain(`neither ${name} nor its shims are on PATH`);
    return undefined;
  }
  const bare = (pin: string): string =>
    installedFolder(root, pin) ? pin : pin.replace(new RegExp(`^(${LANGUAGES[name]}-)?(v(?=\\d))?`), "");
  const spell = (pins: readonly string[]): string =>
    (TAKE_SEVERAL.includes(name) ? pins : pins.slice(0, 1)).map(bare).join(":");
  const requested = {
    shell: spell(context.env[`${name.toUpperCase()}_VERSION`]?.match(/[^:]+/g) ?? []),
    local: spell(localPins(context, name)),
    global: spell(readPins(`${root}/version`)) || SYSTEM,
  };
  const choice = shownChoice(context, requested, rules);
  return choice && { ...choice, base_version: name === "pyenv" ? baseVersion(root, choice.version) : undefined };
}
