import { readText } from "../../../../src/system/files.ts";
import { dirname } from "../../../../src/system/paths.ts";
import { firstPins, foldersUp, PIN_LIMIT, readToolVersions } from "../pins.ts";
import type { Manager } from "./manager.ts";
import { languagePins, select } from "./tool-versions.ts";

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
