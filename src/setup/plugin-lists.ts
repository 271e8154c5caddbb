// The files in which zsh's plugin managers are told what to load.
import { xdgFolder } from "../system/environment.ts";
import { isFile } from "../system/files/files.ts";
import { dirname, expandHome, isAbsolute, join, withTilde } from "../system/files/paths.ts";
import type { Cut } from "./cuts.ts";
import type { Draft, LoadedFile } from "./draft.ts";
import type { Trail } from "./languages/language.ts";

const USUAL_LISTS = [".zsh_plugins.txt", ".zimrc", ".zpreztorc", ".antigenrc"];
/** Matches a command that names a list, or antidote's script, as its last word or after `<`. */
const NAMES_A_LIST = /^(?:anti(?:dote|body) +(?:load|bundle)|antigen +init|zstyle +\S*:antidote:\S+ +\S*file\S*)\s/;
/** A table of Sheldon's, up to its last line of TOML. */
const SHELDON_PLUGIN = /^[ \t]*\[plugins\.(?:[^\n]*\n(?![ \t]*\[(?:plugins|templates)\b))*[^\n]*/gm;

/** A list from which its manager makes a script again, whenever the list is the newer. */
export const LIST_OF_SCRIPT = /\.(txt|toml)$|zimrc$/;
const GENERATED = /\/\.?caches?\/|^\/tmp\/|sheldon[^/]*\.z?sh$|(zim|zgen\w*)\/(sources\/)?init\.zsh$/i;
export const PLUGIN_MANAGER =
  /^(zinit|zi|zplugin|zplug|antigen|antibody|antidote|zgen|zgenom|znap|zcomet|zmodule|plug|miniplug|zpm)\s/;
/** zinit's modifiers for the next plugin. If they were left, they would apply to another. */
export const ZINIT_ICE = /^(zinit|zi|zplugin)\s+ice\s/;

/** Whether a script is in a cache, or is made from a list. A line that is added to it would not last. */
export function isGenerated(path: string, { home }: Draft): boolean {
  return GENERATED.test(withTilde(path, home)) || isFile(path.replace(/\.z?sh$|$/, ".txt"));
}

/** The plugins that a command names, such as `owner/name` or `OMZP::git`. */
export function pluginsIn(command: string): string[] {
  // What zinit's modifiers hold in quotes is no plugin.
  const words = command.replace(/(?<=[\w=:])(?:"[^"]*"|'[^']*')/g, "").match(/[^\s"',]+/g) ?? [];
  return words.filter((word) => /^(?:[\w@.-]+\/[\w.-]+|(?:OMZ|PZT)\w*::.*)$/.test(word));
}

function namedLists({ home }: Draft, scripts: readonly LoadedFile[], trail: Trail): string[] {
  const commands = scripts.flatMap((file) => file.commands).filter(({ text }) => NAMES_A_LIST.test(text));
  const variable = (_: string, name: string, fallback = "\0"): string => trail.pathIn(name) ?? fallback;
  return commands
    .flatMap(({ text }) => text.replace(/["']/g, "").split(/[\s<>|]+/))
    .map((word) => word.replace(/\$HOME\b/, home).replace(/\$\{?(\w+)(?::-([^}]*))?\}?/g, variable))
    .map((word) => expandHome(word, home))
    .filter((path) => isAbsolute(path) && !path.includes("\0"));
}

/** The lists that there may be, and the script that antidote makes of its list. */
export function pluginLists(draft: Draft, scripts: readonly LoadedFile[], trail: Trail): string[] {
  const { rc, home, env } = draft;
  const sheldon = trail.pathIn("SHELDON_CONFIG_DIR") ?? join(xdgFolder(env, "CONFIG") ?? home, "sheldon");
  const sourced = trail.sourcings.flatMap(({ path }) => (path?.match(/plugins\w*\.z?sh$/) ? path : []));
  return [
    ...USUAL_LISTS.map((name) => join(dirname(rc.path), name)),
    ...sourced.map((path) => path.replace(/\.\w+$/, ".txt")),
    ...namedLists(draft, scripts, trail),
    ...["ZIM_CONFIG_FILE", "SHELDON_CONFIG_FILE"].flatMap((name) => trail.pathIn(name) ?? []),
    join(sheldon, "plugins.toml"),
    join(home, ".sheldon/plugins.toml"),
  ].flatMap((path) => (path.endsWith(".txt") ? [path.replace(/txt$/, "zsh"), path] : path));
}

/** The tables of Sheldon's list whose TOML passes the test. Any other file has none. */
export function sheldonPlugins({ path, content }: LoadedFile, isWanted: (toml: string) => boolean): Cut[] {
  if (!path.endsWith(".toml")) return [];
  return [...content.matchAll(SHELDON_PLUGIN)]
    .filter(([table]) => isWanted(table.replace(/^\s*#.*/gm, "")))
    .map(({ 0: table, index: start }) => {
      const { length } = table.replace(/(?:\n[ \t]*(?:#.*)?\r?)*$/, "");
      return { start, end: start + length, standIn: "" };
    });
}
