import type { Request } from "../src/engine/request.ts";
import { type Environment, homeFolder, xdgFolder } from "../src/system/environment.ts";
import { messageOf } from "../src/system/errors.ts";
import { readText, stat } from "../src/system/files.ts";
import { MIB } from "../src/system/limits.ts";
import { expandHome, isAbsolute, join } from "../src/system/paths.ts";
import { Config, type ConfigSource } from "./config.ts";
import type { Table } from "./options.ts";
import { PRESETS } from "./presets/index.ts";

/** The user's config file. A relative path in a variable is passed over: it would be read from the visited folder. */
export function findConfigFile(env: Environment, chosen?: string): string | undefined {
  if (chosen) return chosen;
  const home = homeFolder(env);
  const configHome = xdgFolder(env, "CONFIG");
  return [
    env.PROMPT_CONFIG,
    configHome && join(configHome, "prompt/config.toml"),
    env.STARSHIP_CONFIG,
    home && join(home, ".config/starship.toml"),
  ]
    .map((path) => path && expandHome(path, home))
    .find((path) => path && isAbsolute(path) && stat(path));
}

function parseSource(file: string, text: string): ConfigSource {
  const values = Bun.TOML.parse(text) as Table;
  return { values, identity: Bun.hash(text).toString(36), problems: [], locate: () => ({ file }) };
}

function readSource(path: string | undefined): ConfigSource {
  const fallback = (): ConfigSource => parseSource("preset default", PRESETS.default ?? "");
  if (!path) return fallback();
  try {
    const text = readText(path, MIB);
    if (text === undefined) throw new Error("it is not a readable file");
    return { ...parseSource(path, text), path };
  } catch (error) {
    return { ...fallback(), path, unreadable: true, problems: [{ file: path, message: messageOf(error) }] };
  }
}

let current: Config | undefined;

/** Never throws. Returns the same object for as long as nothing that it depends on has changed. */
export function loadConfig(request: Request): Config {
  const source = readSource(findConfigFile(request.env, request.configFile));
  if (source.identity !== current?.source.identity || source.unreadable) current = new Config(source);
  return current;
}
