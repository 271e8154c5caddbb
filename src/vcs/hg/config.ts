// A repository's own config, read as data: hg itself is told to skip it unless the repository is trusted.
import { type Environment, homeFolder } from "../../system/environment.ts";
import { readText } from "../../system/files/files.ts";
import { dirname, expandHome, join, resolve } from "../../system/files/paths.ts";
import { readProjectText } from "../../system/files/project-file.ts";
import { KIB } from "../../system/limits.ts";
import type { Checkout } from "../discover.ts";

/** The values of an hg config, by `section.name`. */
export type HgConfig = Map<string, string>;

const MOST_FILES = 32;
/** Installed extensions that change what the answers are, and take no command from the repository's files. */
const HARMLESS_EXTENSIONS = /^extensions\.(hgext[./])?(eol|evolve|largefiles|lfs|mq|narrow|share|sparse|tasks|topic)$/;
const HARMLESS_SETTINGS = /^(ui\.ignore(\..*)?|eol\..*|experimental\.evolution(\..*)?|storage\..*\.slow-path)$/;

/** The `.hg` that holds the history: another one, after `hg share`. */
export function sharedFolder({ marker }: Checkout): string {
  return resolve(marker, readProjectText(join(marker, "sharedpath"), 4 * KIB)?.trimEnd() ?? "");
}

/** Trims spaces as hg does, to which only ASCII ones count. */
function trimmed(text: string): string {
  return text.replace(/^[ \t\v\f]+|(?<![ \t\v\f])[ \t\v\f]+$/g, "");
}

function expandPath(path: string, env: Environment): string {
  const expanded = path.replace(/\$(?:(\w+)|\{(\w+)\})/g, (whole, bare, braced) => env[bare ?? braced] ?? whole);
  return expandHome(expanded, homeFolder(env));
}

/** Parses an hg config file. A line that hg would refuse is skipped. */
function readInto(config: HgConfig, text: string, include: (path: string) => void): void {
  let section = "";
  /** The key whose value an indented line would continue. */
  let open: string | undefined;
  for (const line of text.split("\n").filter((each) => !/^[#;]/.test(each))) {
    const content = trimmed(line);
    const isIndented = !line.startsWith(content);
    if (open && isIndented) {
      config.set(open, `${config.get(open)}\n${content}`);
      continue;
    }
    open = undefined;
    if (isIndented) continue;
    const [, directive, operand = ""] = /^%(include|unset)[ \t]+(.+)/s.exec(content) ?? [];
    const header = /^\[([^[]+)\]/.exec(line)?.[1];
    const equals = line.indexOf("=");
    if (directive === "include") include(operand);
    else if (header) section = header;
    else if (equals > 0) {
      open = `${section}.${trimmed(line.slice(0, equals))}`;
      config.set(open, trimmed(line.slice(equals + 1)));
    } else if (directive) config.delete(`${section}.${operand.split(/[ \t]/)[0]}`);
  }
}

export function readRepositoryConfig(checkout: Checkout, env: Environment): HgConfig {
  const config: HgConfig = new Map();
  let files = 0;
  const readFile = (path: string): void => {
    if (++files > MOST_FILES) throw new Error(`the config of ${checkout.root} includes over ${MOST_FILES} files`);
    const include = (named: string): void => readFile(resolve(dirname(path), expandPath(named, env)));
    readInto(config, readText(path, 256 * KIB) ?? "", include);
  };
  const shared = sharedFolder(checkout);
  const inherits =
    shared !== checkout.marker && /^share-safe$/m.test(readText(join(checkout.marker, "requires")) ?? "");
  if (inherits) readFile(join(shared, "hgrc"));
  for (const name of ["hgrc", "hgrc-not-shared"]) readFile(join(checkout.marker, name));
  return config;
}

/** The patterns of the files that this config has converted on their way into the history. */
export function filteredPatterns(config: HgConfig): string[] {
  return [...config].flatMap(([key, value]) => {
    const pattern = /^(?:encode|keyword)\.(.+)/s.exec(key)?.[1];
    return pattern && value !== "!" && value !== "ignore" ? pattern : [];
  });
}

/** Whether a setting bears on the answers and cannot run anything. An extension given by its path never passes. */
export function isHarmless(key: string, value: string): boolean {
  return HARMLESS_SETTINGS.test(key) || (HARMLESS_EXTENSIONS.test(key) && /^(!|$)/.test(value));
}
