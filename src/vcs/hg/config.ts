// A repository's own config, read as data: hg itself is told to skip it unless the repository is trusted.
import { readText } from "../../system/files.ts";
import { KIB } from "../../system/limits.ts";
import { dirname, expandHome, join, resolve } from "../../system/paths.ts";
import type { Checkout } from "../discover.ts";

/** Values by `section.name`. */
export type HgConfig = Map<string, string>;

const MOST_FILES = 32;
/** Installed extensions that change what the answers are, and take no command from the repository's files. */
const HARMLESS_EXTENSIONS = /^extensions\.(hgext[./])?(eol|evolve|largefiles|lfs|mq|narrow|share|sparse|tasks|topic)$/;
const HARMLESS_SETTINGS = /^(ui\.ignore(\..*)?|eol\..*|experimental\.evolution(\..*)?)$/;

/** The `.hg` that holds the history: another one, after `hg share`. */
export function sharedFolder({ marker }: Checkout): string {
  return resolve(marker, readText(join(marker, "sharedpath"), 4 * KIB)?.trimEnd() ?? "");
}

export function readRepositoryConfig(checkout: Checkout, home: string | undefined): HgConfig {
  const config: HgConfig = new Map();
  let files = 0;
  const readFile = (path: string): void => {
    if (++files > MOST_FILES) throw new Error(`the config of ${checkout.root} includes over ${MOST_FILES} files`);
    let section = "";
    // An indented line continues the value above it.
    for (const line of (readText(path, 256 * KIB) ?? "").split(/\n(?![ \t]+\S)/)) {
      const [, directive, operand = ""] = /^%(include|unset)\s+(\S.*)/.exec(line.trimEnd()) ?? [];
      const equals = /^[#;%[\s]/.test(line) ? -1 : line.indexOf("=");
      if (directive === "include") readFile(resolve(dirname(path), expandHome(operand, home)));
      else if (directive === "unset") config.delete(`${section}.${operand}`);
      else if (equals > 0) config.set(`${section}.${line.slice(0, equals).trim()}`, line.slice(equals + 1).trim());
      else section = /^\[([^[\]]+)\]/.exec(line)?.[1] ?? section;
    }
  };
  const shared = sharedFolder(checkout);
  if (shared !== checkout.marker) readFile(join(shared, "hgrc"));
  for (const name of ["hgrc", "hgrc-not-shared"]) readFile(join(checkout.marker, name));
  return config;
}

/** Whether a setting bears on the answers and cannot run anything. An extension given by its path never passes. */
export function isHarmless(key: string, value: string): boolean {
  return HARMLESS_SETTINGS.test(key) || (HARMLESS_EXTENSIONS.test(key) && /^(!|$)/.test(value));
}
