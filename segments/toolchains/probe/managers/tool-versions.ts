// asdf and mise, which keep every tool under `installs/TOOL/VERSION` and share `.tool-versions`.
import { isTable } from "../../../../config/options.ts";
import type { Context } from "../../../../src/engine/context.ts";
import { readDocument, textAt, valueAt } from "../../../../src/system/documents.ts";
import { type Environment, xdgFolder } from "../../../../src/system/environment.ts";
import { findExecutable } from "../../../../src/system/executables.ts";
import { readText } from "../../../../src/system/files.ts";
import { basename, dirname } from "../../../../src/system/paths.ts";
import {
  firstPins,
  foldersUp,
  installedAs,
  isPlainName,
  PIN_LIMIT,
  readPins,
  readToolVersions,
  type ToolPins,
} from "../pins.ts";
import { type Candidate, FURTHER_ON_PATH, type Manager } from "./manager.ts";

type Entry = [tool: string, versions: string[]];

/** mise's name for a program or an asdf plugin, where it differs. */
const MISE_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    nodejs: "node",
    golang: "go",
    python2: "python",
    python3: "python",
    rustc: "rust",
    erl: "erlang",
    kotlinc: "kotlin",
    purs: "purescript",
    scalac: "scala",
    solc: "solidity",
  }),
);
/** In a folder, the first of these to name a tool decides. */
const MISE_CONFIGS = ["mise", ".mise", "mise/config", ".mise/config", ".config/mise", ".config/mise/config"];

function miseName(name: string): string {
  const bare = name.replace(/^core:/, "");
  return MISE_NAMES.get(bare) ?? bare;
}

function variableOf(manager: string, tool: string): string {
  return `${manager}_${tool.toUpperCase().replace(/\W/g, "_")}_VERSION`;
}

/** The pin files of single-language managers, which both can be told to read. */
function languagePins(folder: string, tool: string): Entry[] {
  const language = miseName(tool);
  const files = [`.${language}-version`, ...(language === "node" ? [".nvmrc"] : [])];
  return files.map((file) => [tool, readPins(`${folder}/${file}`)]);
}

function select(
  context: Context,
  { name, path }: Candidate,
  { manager, installs, tool, pins }: { manager: "ASDF" | "MISE"; installs: string; tool: string; pins: ToolPins },
): ReturnType<Manager> {
  const wanted = context.env[variableOf(manager, tool)]?.match(/\S+/g) ?? pins.get(tool) ?? [];
  for (const pin of wanted) {
    if (pin === "system") return FURTHER_ON_PATH;
    const spelled = pin
      .replace(/^ref:/, "ref-")
      .replace(/^prefix:/, "")
      .replace(/^v(?=\d)/, "");
    if (!isPlainName(spelled)) return { missing: pin };
    const version = installedAs(`${installs}/${tool}`, pin) ?? installedAs(`${installs}/${tool}`, spelled);
    if (!version) continue;
    const home = `${installs}/${tool}/${version}`;
    const program = ["bin", "go/bin", "kotlinc/bin", "."]
      .map((bin) => findExecutable(`${home}/${bin}/${name}`, context.env))
      .find(Boolean);
    const env = { ...passedOn(context.env, manager, pins), [variableOf(manager, tool)]: version };
    // Rust's programs there are rustup's proxies, which need the variables that only the shim sets.
    return { program: (tool !== "rust" && program) || path, pin, env, watched: [home] };
  }
  return wanted[0] ? { missing: wanted[0] } : undefined;
}

/** One tool may start another through its shim, as Elixir does Erlang. */
function passedOn(env: Environment, manager: string, pins: ToolPins): Environment {
  const variables: Record<string, string> = {};
  for (const [tool, [pin = ""]] of pins) {
    const variable = variableOf(manager, tool);
    if (isPlainName(tool) && isPlainName(pin)) variables[variable] = env[variable] ?? pin;
  }
  return variables;
}

export const asdf: Manager = (context, candidate) => {
  const { script, folder } = candidate;
  if (!script?.includes("# asdf-plugin:")) return undefined;
  const { env, home } = context;
  const plugins = new Set(Array.from(script.matchAll(/^# asdf-plugin: (\S+)/gm), ([, plugin = ""]) => plugin));
  const settings = readText(env.ASDF_CONFIG_FILE ?? `${home}/.asdfrc`, PIN_LIMIT) ?? "";
  const legacy = /^legacy_version_file *= *yes/m.test(settings) ? [...plugins] : [];
  const file = env.ASDF_TOOL_VERSIONS_FILENAME ?? env.ASDF_DEFAULT_TOOL_VERSIONS_FILENAME ?? ".tool-versions";
  const pins = firstPins(
    [...foldersUp(context), ...(home ? [home] : [])].flatMap((at) => [
      ...readToolVersions(`${at}/${file}`),
      ...legacy.flatMap((plugin) => languagePins(at, plugin)),
    ]),
  );
  const installs = `${dirname(folder)}/installs`;
  for (const tool of plugins) {
    const selection = select(context, candidate, { manager: "ASDF", installs, tool, pins });
    if (selection) return selection;
  }
  return { program: candidate.path, watched: [installs] };
};

function miseTools(path: string): Entry[] {
  const tools = valueAt(readDocument(path, "toml"), "tools");
  const spell = (request: unknown): string => {
    const kind = ["path", "ref", "prefix"].find((key) => textAt(request, key));
    return kind ? `${kind}:${textAt(request, kind)}` : (textAt(request, "version") ?? textAt(request) ?? "latest");
  };
  return Object.entries(isTable(tools) ? tools : {}).map(([tool, requests]) => [tool, [requests].flat().map(spell)]);
}

function misePins(context: Context): ToolPins {
  return context.once("mise pins", () => readMisePins(context));
}

function readMisePins(context: Context): ToolPins {
  const { env, home } = context;
  const folder = env.MISE_CONFIG_DIR ?? `${xdgFolder(env, "CONFIG") ?? "/etc"}/mise`;
  const global = env.MISE_GLOBAL_CONFIG_FILE ?? `${folder}/config.toml`;
  const enabled = valueAt(readDocument(global, "toml"), "settings", "idiomatic_version_file_enable_tools");
  const idiomatic = String(env.MISE_IDIOMATIC_VERSION_FILE_ENABLE_TOOLS ?? enabled ?? "").match(/[\w-]+/g) ?? [];
  const profiles = (env.MISE_ENV?.match(/[\w-]+/g) ?? []).reverse();
  const variants = [...profiles.flatMap((profile) => [`.${profile}.local`, `.${profile}`]), ".local", ""];
  const configs = variants.flatMap((variant) => MISE_CONFIGS.map((config) => `${config}${variant}.toml`));
  const entries = [
    ...foldersUp(context).flatMap((at) => [
      ...configs.flatMap((config) => miseTools(`${at}/${config}`)),
      ...readToolVersions(`${at}/.tool-versions`),
      ...idiomatic.flatMap((tool) => languagePins(at, tool)),
    ]),
    ...miseTools(global),
    ...(home ? readToolVersions(`${home}/.tool-versions`) : []),
    ...miseTools("/etc/mise/config.toml"),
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
