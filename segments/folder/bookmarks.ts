import type { Context } from "../../src/context/context.ts";
import { expandHome, spellingIn } from "../../src/system/files/paths.ts";
import { THIS_MACHINE } from "../machine/readers/machine.ts";
import type { DirectoryOptions } from "./directory.ts";

/** A folder that is shown by a name in place of its path. */
export interface Bookmark {
  folder: string;
  label: string;
}

/** `pattern` may hold `*`. The bookmark's folder is as the path spells it. */
function matchBookmark(path: string, pattern: string, label: string, home: string | undefined): Bookmark | undefined {
  const written = expandHome(pattern, home).replace(/\/+$/, "");
  const fixed = written.replace(/\/?[^/]*\*.*/s, "");
  const start = spellingIn(path, fixed, { current: path, home });
  if (start === undefined) return undefined;
  if (fixed === written) return { folder: start, label };
  const literal = start + written.slice(fixed.length);
  const { compilePattern } = require<
    typeof import("../../src/system/regex/pattern.ts")
  >("../../src/system/regex/pattern.ts");
  const source = literal.replace(/[\\^$.+?()[\]{}|]/g, "\\$&").replaceAll("*", "([^/]*)");
  const match = compilePattern(`^${source}/`).match(`${path}/`);
  if (!match) return undefined;
  const recalled = label.replace(/\$([1-9])/g, (written, number) => match.group(Number(number)) ?? written);
  return { folder: path.slice(0, match.end - 1), label: recalled };
}

/** The deepest named folder that holds the path. On a tie, a bookmark beats the home, which beats zsh's names. */
export function deepestBookmark(context: Context, path: string, options: DirectoryOptions): Bookmark | undefined {
  const { home, request } = context;
  let deepest: Bookmark | undefined;
  const consider = (found: Bookmark | undefined): void => {
    if (found && found.folder.length > (deepest?.folder.length ?? 1)) deepest = found;
  };
  const considerFolder = (named: string, label: string): void => {
    const folder = spellingIn(path, named, { current: path, home });
    if (folder) consider({ folder, label });
  };
  for (const [pattern, label] of Object.entries(options.bookmarks)) consider(matchBookmark(path, pattern, label, home));
  if (home && options.contract_home) considerFolder(home, options.home_symbol);
  if (options.use_named_directories) {
    for (const [name, folder] of Object.entries(request.namedDirectories)) {
      considerFolder(folder.replace(/\/+$/, ""), `~${name}`);
    }
  }
  if (options.contract_other_homes && !deepest) {
    const { homesHolding } = require<typeof import("./other-homes.ts")>("./other-homes.ts");
    for (const other of homesHolding(path, THIS_MACHINE, context.env)) if (other.folder !== home) consider(other);
  }
  return deepest;
}
