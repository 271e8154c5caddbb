// Entries of a list that can match nothing, because they are written as another tool would want them.
import { spellValue } from "../system/documents/toml/spell.ts";
import { type Advice, type Setting, setCommand } from "./review.ts";

interface Rule {
  keys: RegExp;
  /** The pattern of a list's entry that can never match. */
  dead: RegExp;
  why: string;
  /** Gives the entries that were meant. */
  mend?: (entry: string) => string[];
}

const PATH_GLOBS = /^(only_in|not_in|trusted_paths|branch_only|path)$/;
const NAME_GLOBS = /^(branch|(only|ignore)_contexts)$/;
const RULES: readonly Rule[] = [
  {
    keys: /^show_on_command$/,
    dead: /[|,]/,
    why: "each command is an entry of its own",
    mend: (entry) => entry.match(/[^|,\s()]+/g) ?? [],
  },
  {
    keys: /^show_on_command$/,
    dead: /[\s*?]/,
    why: "an entry is the name of one command, with no argument or pattern",
  },
  {
    keys: NAME_GLOBS,
    dead: /^\^|\$$|\||^\.\*|(?<!\d)\.\*$/,
    why: "an entry is one name or glob, and not a regular expression",
    mend: (entry) =>
      entry
        .replace(/[$^()]/g, "")
        .replaceAll(".*", "*")
        .split("|"),
  },
  {
    keys: /^branch$/,
    dead: /^refs\/heads\//,
    why: "a branch goes by its short name",
    mend: (entry) => [entry.replace("refs/heads/", "")],
  },
  {
    keys: /^detect_extensions$/,
    dead: /^!?\*?\./,
    why: "an extension is written without its dot",
    mend: (entry) => [entry.replace(/\*?\./, "")],
  },
  {
    keys: /^detect_(files|folders)$/,
    dead: /[*?]/,
    why: "an entry is a whole name; for *.ext, use `detect_extensions`",
  },
  {
    keys: /^(detect_env_vars|env)$/,
    dead: /^!?\$/,
    why: 'the name of a variable is written without "$"',
    mend: (entry) => [entry.replace(/[${}]/g, "")],
  },
  {
    keys: PATH_GLOBS,
    dead: /^\$(HOME\b|\{HOME\})/,
    why: "variables are not expanded, and the home folder is ~",
    mend: (entry) => [entry.replace(/^\$\{?HOME\}?/, "~")],
  },
  {
    keys: PATH_GLOBS,
    dead: /^[^/~*{]/,
    why: 'a glob is matched against whole paths, so begin it with "/", "~/" or "**/"',
  },
];

export function deadEntry({ key, value, path, layer }: Setting): Advice | undefined {
  const entries = [value].flat().filter((entry) => typeof entry === "string");
  for (const { keys, dead, why, mend } of RULES) {
    const found = keys.test(key) ? entries.find((entry) => dead.test(entry)) : undefined;
    if (found === undefined) continue;
    const message = `"${found}" never matches: ${why}`;
    if (!mend) return { message };
    const meant = spellValue(entries.flatMap((entry) => (dead.test(entry) ? mend(entry) : [entry])));
    return { message: `${message}; write ${meant}`, command: layer.applies ? undefined : setCommand(path, meant) };
  }
  return undefined;
}
