import { FileCache } from "../../system/files/file-cache.ts";
import { readBytes, stat } from "../../system/files/files.ts";

/** The value in force for each key, named as `git config --list` names it. A key written with no `=` holds "true". */
export type GitConfig = ReadonlyMap<string, string>;

const BLANK = /(?:\s+|[#;][^\n]*)/y;
const SECTION = /\[(?!\])([A-Za-z0-9.-]*)(?:[ \t]+"((?:[^"\\\n]|\\[^\n])*)")?\]/y;
const KEY = /([A-Za-z][A-Za-z0-9-]*)[ \t]*(=|(?=\n))/y;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", b: "\b", '"': '"', "\\": "\\", "\n": "" };
/** The keys whose first value counts, and not their last: of several branches to merge, the first is the upstream. */
const FIRST_COUNTS = /^branch\..*\.merge$/s;
const NONE: GitConfig = new Map();
const configs = new FileCache<GitConfig | undefined>(64);

/** Parses the value that starts at `from`, and returns it with its end. Returns undefined if it is malformed. */
function readValue(text: string, from: number): [value: string, end: number] | undefined {
  let [value, spaces, quoted, at] = ["", "", false, from];
  for (; at < text.length && text[at] !== "\n"; at++) {
    const character = text[at] as string;
    if (!quoted && (character === "#" || character === ";")) break;
    if (!quoted && " \t\r".includes(character)) {
      if (value) spaces += character;
      continue;
    }
    const part = character === "\\" ? ESCAPES[text[++at] ?? ""] : character === '"' ? "" : character;
    if (part === undefined) return undefined;
    if (character === '"') quoted = !quoted;
    value += spaces + part;
    spaces = "";
  }
  return quoted ? undefined : [value, at];
}

/** Parses a git config file, without following its includes. Returns undefined for text that git would refuse. */
export function parseGitConfig(source: string): GitConfig | undefined {
  const text = `${source.replace(/^\ufeff/, "").replaceAll("\r\n", "\n")}\n`;
  const config = new Map<string, string>();
  let [at, section] = [0, ""];
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  while (at < text.length) {
    if (take(BLANK)) continue;
    const [header, name = "", subsection] = take(SECTION) ?? [];
    if (header) {
      section = `${name.toLowerCase()}.${subsection === undefined ? "" : `${subsection.replace(/\\(.)/gs, "$1")}.`}`;
      continue;
    }
    const [, key, equals] = take(KEY) ?? [];
    const read = equals ? readValue(text, at) : (["true", at] as const);
    if (!key || !read) return undefined;
    const full = section + key.toLowerCase();
    if (!(config.has(full) && FIRST_COUNTS.test(full))) config.set(full, read[0]);
    at = read[1];
  }
  return config;
}

/** Reads a git config file. A missing file counts as empty, and one that git could not read throws. */
export function readGitConfig(path: string): GitConfig {
  const config = configs.get(path, () => {
    if (!stat(path)) return NONE;
    const text = readBytes(path)?.toString();
    return text === undefined ? undefined : parseGitConfig(text);
  });
  if (!config) throw new Error(`${path} is not a readable git config file`);
  return config;
}

export function isTrue(value: string | undefined): boolean {
  return value !== undefined && /^(true|yes|on|[-+]?(0*[1-9]\d*|0x0*[1-9a-f][\da-f]*)[kmg]?)$/i.test(value);
}
