// What asdf and mise have in common: they keep every tool under `installs/TOOL/VERSION` and read `.tool-versions`.
import type { Context } from "../../../../src/context/context.ts";
import type { Environment } from "../../../../src/system/environment.ts";
import { findExecutable } from "../../../../src/system/processes/executables.ts";
import { installedAs, isPlainName, readPins, type ToolPins } from "../pins.ts";
import { type Candidate, FURTHER_ON_PATH, type Manager } from "./manager.ts";

export type Entry = [tool: string, versions: string[]];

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

export function miseName(name: string): string {
  const bare = name.replace(/^core:/, "");
  return MISE_NAMES.get(bare) ?? bare;
}

export function variableOf(manager: string, tool: string): string {
  return `${manager}_${tool.toUpperCase().replace(/\W/g, "_")}_VERSION`;
}

/** The pin files of single-language managers, which both can be told to read. */
export function languagePins(folder: string, tool: string): Entry[] {
  const language = miseName(tool);
  const files = [`.${language}-version`, ...(language === "node" ? [".nvmrc"] : [])];
  return files.map((file) => [tool, readPins(`${folder}/${file}`)]);
}

export function select(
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

/** The environment that passes the pins on, since one tool may start another through its shim, as Elixir does Erlang. */
export function passedOn(env: Environment, manager: string, pins: ToolPins): Environment {
  const variables: Record<string, string> = {};
  for (const [tool, [pin = ""]] of pins) {
    const variable = variableOf(manager, tool);
    if (isPlainName(tool) && isPlainName(pin)) variables[variable] = env[variable] ?? pin;
  }
  return variables;
}
