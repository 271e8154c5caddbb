import type { Context } from "../../../../src/context/context.ts";
import { entriesAt, readDocument, textAt, valueAt } from "../../../../src/system/documents/documents.ts";
import { xdgFolder } from "../../../../src/system/environment.ts";
import { readFolder } from "../../../../src/system/files/files.ts";
import { basename, dirname } from "../../../../src/system/files/paths.ts";
import { firstPins, foldersUp, isPlainName, readToolVersions, type ToolPins } from "../pins.ts";
import type { Manager } from "./manager.ts";
import { type Entry, languagePins, miseName, passedOn, select } from "./tool-versions.ts";

/** The config files of mise. In a folder, the first of them to name a tool decides. */
const CONFIGS = [".mise", "mise", "mise/config", ".mise/config", ".config/mise", ".config/mise/config"];
const MOST_FRAGMENTS = 64;
const MOST_IDIOMATIC_TOOLS = 64;

/** The files that one name stands for. Below a `config.toml` come those of `conf.d`, of which the last wins. */
function filesOf(stem: string, variant: string): string[] {
  const fragments = variant === "" && stem.endsWith("/config") ? `${dirname(stem)}/conf.d` : undefined;
  const names = ((fragments && readFolder(fragments)) || [])
    .map(({ name }) => name)
    .filter((name) => /^[^.].*\.toml$/.test(name));
  return [
    `${stem}${variant}.toml`,
    ...names
      .sort()
      .reverse()
      .slice(0, MOST_FRAGMENTS)
      .map((name) => `${fragments}/${name}`),
  ];
}

function miseTools(config: unknown): Entry[] {
  const spell = (request: unknown): string => {
    const kind = ["path", "ref", "prefix"].find((key) => textAt(request, key));
    return kind ? `${kind}:${textAt(request, kind)}` : (textAt(request, "version") ?? textAt(request) ?? "latest");
  };
  return entriesAt(config, "tools").map(([tool, requests]) => [tool, [requests].flat().map(spell)]);
}

function misePins(context: Context): ToolPins {
  return context.once("mise pins", () => readMisePins(context));
}

function readMisePins(context: Context): ToolPins {
  const { env, home } = context;
  const profiles = (env.MISE_ENV?.match(/[\w-]+/g) ?? []).reverse();
  const variants = [...profiles.flatMap((profile) => [`.${profile}.local`, `.${profile}`]), ".local", ""];
  const readConfigs = (paths: readonly string[]): unknown[] => paths.map((path) => readDocument(path, "toml"));
  const filesIn = (folder: string, stems: readonly string[]): string[] =>
    variants.flatMap((variant) => stems.flatMap((stem) => filesOf(`${folder}/${stem}`, variant)));
  const local = foldersUp(context).map((at) => ({ at, configs: readConfigs(filesIn(at, CONFIGS)) }));
  const own = env.MISE_CONFIG_DIR ?? `${xdgFolder(env, "CONFIG") ?? "/etc"}/mise`;
  const global = readConfigs(env.MISE_GLOBAL_CONFIG_FILE ? [env.MISE_GLOBAL_CONFIG_FILE] : filesIn(own, ["config"]));
  const enabled = [...local.flatMap(({ configs }) => configs), ...global]
    .map((config) => valueAt(config, "settings", "idiomatic_version_file_enable_tools"))
    .find(Boolean);
  const idiomatic = String(env.MISE_IDIOMATIC_VERSION_FILE_ENABLE_TOOLS ?? enabled ?? "").match(/[\w-]+/g) ?? [];
  const entries = [
    ...local.flatMap(({ at, configs }) => [
      ...configs.flatMap(miseTools),
      ...readToolVersions(`${at}/.tool-versions`),
      ...idiomatic.slice(0, MOST_IDIOMATIC_TOOLS).flatMap((tool) => languagePins(at, tool)),
    ]),
    ...global.flatMap(miseTools),
    ...(home ? readToolVersions(`${home}/.tool-versions`) : []),
    ...miseTools(readDocument("/etc/mise/config.toml", "toml")),
  ];
  return firstPins(entries.map(([tool, versions]) => [miseName(tool), versions]));
}

/** On entering a folder, an activated mise puts whatever a `path:` pin names on PATH. */
function activatedPath(context: Context, tool: string): string | undefined {
  try {
    return misePins(context)
      .get(tool)
      ?.find((pin) => pin.startsWith("path:"));
  } catch {
    return undefined; // mise activates nothing from a config that does not parse.
  }
}

export const mise: Manager = (context, candidate) => {
  const { name, folder, path, target } = candidate;
  const { env } = context;
  const tool = miseName(name);
  const isShim = basename(folder) === "shims" && (basename(target) === "mise" || folder.endsWith("/mise/shims"));
  if (!isShim && name !== "mise") {
    const missing = env.MISE_SHELL && !folder.includes("/installs/") && activatedPath(context, tool);
    return missing ? { missing } : undefined;
  }
  const data = isShim ? dirname(folder) : (env.MISE_DATA_DIR ?? `${xdgFolder(env, "DATA")}/mise`);
  const installs = env.MISE_INSTALLS_DIR ?? `${data}/installs`;
  const pins = misePins(context);
  const selection = select(context, candidate, { manager: "MISE", installs, tool, pins });
  if (selection) return selection;
  // `mise exec`, or the shim of a program that goes by another name than its tool.
  const watched = [installs, ...[...pins.keys()].filter(isPlainName).map((each) => `${installs}/${each}`)];
  return { program: path, env: passedOn(env, "MISE", pins), watched };
};
