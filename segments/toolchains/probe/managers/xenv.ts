import { isDirectory } from "../../../../src/system/files/files.ts";
import { basename, dirname } from "../../../../src/system/files/paths.ts";
import { findExecutable } from "../../../../src/system/processes/executables.ts";
import { installedAs, isPlainName, nearestPins, readPins } from "../pins.ts";
import { FURTHER_ON_PATH, type Manager } from "./manager.ts";

/** rbenv and its descendants, with the language that names each one's pin file. */
export const LANGUAGES: Readonly<Record<string, string>> = {
  crenv: "crystal",
  erlenv: "erlang",
  exenv: "elixir",
  goenv: "go",
  jenv: "java",
  luaenv: "lua",
  nodenv: "node",
  phpenv: "php",
  plenv: "perl",
  pyenv: "python",
  rbenv: "ruby",
  scalaenv: "scala",
  swiftenv: "swift",
};

export const xenv: Manager = (context, { name, folder, script }) => {
  if (basename(folder) !== "shims") return undefined;
  const root = dirname(folder);
  const manager = Object.keys(LANGUAGES).find((each) => root.endsWith(each) || script?.includes(`/${each}" exec`));
  if (!manager || !isDirectory(`${root}/versions`)) return undefined;
  const language = LANGUAGES[manager];
  const variable = `${manager.toUpperCase()}_VERSION`;
  let pins: string[] = context.env[variable]?.match(/[^:]+/g) ?? nearestPins(context, `.${language}-version`);
  if (pins.length === 0) pins = readPins(`${root}/version`);

  let missing: string | undefined;
  for (const pin of pins) {
    if (pin === "system") return FURTHER_ON_PATH;
    const spellings = pin.split("/").every(isPlainName)
      ? [pin, pin.replace(`${language}-`, "").replace(/^v(?=\d)/, "")]
      : [];
    const version = spellings
      // pyenv-virtualenv's long names, such as 3.12.1/envs/web, reach below the top of the folder.
      .map((each) => (isDirectory(`${root}/versions/${each}`) ? each : installedAs(`${root}/versions`, each)))
      .find(Boolean);
    if (!version) {
      missing ??= pin;
      continue;
    }
    for (const bin of ["bin", "usr/bin"]) {
      const program = findExecutable(`${root}/versions/${version}/${bin}/${name}`, context.env);
      if (program) return { program, pin, env: { [variable]: version } };
    }
  }
  return missing ? { missing } : FURTHER_ON_PATH;
};
