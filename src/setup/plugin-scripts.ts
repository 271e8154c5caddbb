// The user's own scripts that a plugin manager loads, and no `source` names.
import { expandGlob } from "../import/zsh/machine.ts";
import { entriesAt, listAt, parseDocument, textAt } from "../system/documents/documents.ts";
import { dirname, expandHome, isAbsolute, join } from "../system/files/paths.ts";
import type { Draft, LoadedFile } from "./draft.ts";

/** The plugins that source every script of a folder beside the zshrc. */
const FOLDER_PLUGINS = /\/zshrc\.d\b|\/(?:zsh-)?confd\b/;
const THEIR_FOLDERS = [".zshrc.d", "zshrc.d", "conf.d", "rc.d"];
const SNIPPET = /^(?:zinit|zi|zplugin) +snippet +(\S+)$|^plug +(\S+)$/;

function sheldonPatterns(toml: string): string[] {
  let document: unknown;
  try {
    document = parseDocument(toml, "toml");
  } catch {
    return [];
  }
  return entriesAt(document, "plugins").flatMap(([, plugin]) => {
    const [folder, names] = [textAt(plugin, "local"), listAt(plugin, "use")];
    return folder ? (names.length > 0 ? names : ["*.zsh"]).map((name) => `${folder}/${name}`) : [];
  });
}

function patternsIn({ path, commands }: LoadedFile, draft: Draft): string[] {
  if (path.endsWith(".toml")) return sheldonPatterns(draft.read(path) ?? "");
  const folder = dirname(draft.rc.path);
  return commands.flatMap(({ text }) => {
    if (FOLDER_PLUGINS.test(text) && path.endsWith(".txt"))
      return THEIR_FOLDERS.map((name) => join(folder, name, "*.zsh"));
    const named = SNIPPET.exec(text)
      ?.slice(1)
      .find(Boolean)
      ?.replace(/["'{}]/g, "");
    return named?.replace(/^\$HOME/, "~").replace(/^\$ZDOTDIR/, folder) ?? [];
  });
}

export function scriptsOfPlugins(files: readonly LoadedFile[], draft: Draft): string[] {
  const patterns = files.flatMap((file) => patternsIn(file, draft)).map((each) => expandHome(each, draft.home));
  return patterns.filter(isAbsolute).flatMap(expandGlob);
}
