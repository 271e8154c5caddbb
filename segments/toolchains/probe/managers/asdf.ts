import type { Context } from "../../../../src/context/context.ts";
import { readText } from "../../../../src/system/files/files.ts";
import { dirname } from "../../../../src/system/files/paths.ts";
import { firstPins, foldersUp, PIN_LIMIT, readToolVersions, type ToolPins } from "../pins.ts";
import type { Manager } from "./manager.ts";
import { languagePins, select } from "./tool-versions.ts";

/** What these folders pin, the earlier first. The plugins' own pin files count if `.asdfrc` allows them. */
export function asdfPins({ env, home }: Context, folders: readonly string[], plugins: readonly string[]): ToolPins {
  const settings = readText(env.ASDF_CONFIG_FILE ?? `${home}/.asdfrc`, PIN_LIMIT) ?? "";
  const legacy = /^legacy_version_file *= *yes/m.test(settings) ? plugins : [];
  const file = env.ASDF_TOOL_VERSIONS_FILENAME ?? env.ASDF_DEFAULT_TOOL_VERSIONS_FILENAME ?? ".tool-versions";
  return firstPins(
    folders.flatMap((at) => [
      ...readToolVersions(`${at}/${file}`),
      ...legacy.flatMap((plugin) => languagePins(at, plugin)),
    ]),
  );
}

export const asdf: Manager = (context, candidate) => {
  const { script, folder } = candidate;
  if (!script?.includes("# asdf-plugin:")) return undefined;
  const { home } = context;
  const plugins = new Set(Array.from(script.matchAll(/^# asdf-plugin: (\S+)/gm), ([, plugin = ""]) => plugin));
  const pins = asdfPins(context, [...foldersUp(context), ...(home ? [home] : [])], [...plugins]);
  const installs = `${dirname(folder)}/installs`;
  for (const tool of plugins) {
    const selection = select(context, candidate, { manager: "ASDF", installs, tool, pins });
    if (selection) return selection;
  }
  return { program: candidate.path, watched: [installs] };
};
