// People with two accounts often reach a forge through an alias in ~/.ssh/config. We read that file ourselves, since
// `ssh -G` would run its `Match exec` commands with a name that a stranger's repository chose.
import { readFolder, readText } from "../../system/files/files.ts";
import { basename, dirname, expandHome, join, resolve } from "../../system/files/paths.ts";
import { matchesAny } from "../../system/glob.ts";
import { HOST_NAME } from "./address.ts";

const MAX_INCLUDE_DEPTH = 4;

/** The hosts on which forges also take ssh, for networks that block its port. */
const OTHER_ENTRANCES: ReadonlyMap<string, string> = new Map([
  ["ssh.github.com", "github.com"],
  ["altssh.gitlab.com", "gitlab.com"],
  ["altssh.bitbucket.org", "bitbucket.org"],
]);

function matchesHost(patterns: readonly string[], alias: string): boolean {
  const lower = patterns.map((pattern) => pattern.toLowerCase());
  const excluded = lower.flatMap((pattern) => (pattern.startsWith("!") ? pattern.slice(1) : []));
  const included = lower.filter((pattern) => !pattern.startsWith("!"));
  return matchesAny(included, alias) && !matchesAny(excluded, alias);
}

function includedFiles(pattern: string, home: string): string[] {
  const path = resolve(join(home, ".ssh"), expandHome(pattern, home));
  if (!/[*?]/.test(path)) return [path];
  const names = (readFolder(dirname(path)) ?? []).map(({ name }) => name).sort();
  return names.filter((name) => matchesAny([basename(path)], name)).map((name) => join(dirname(path), name));
}

/** The first `HostName` that applies to the alias. `Match` blocks are passed over. */
function hostNameIn(file: string, alias: string, home: string, depth = 0): string | undefined {
  let applies = true;
  for (const line of readText(file)?.split("\n") ?? []) {
    const [, key = "", rest = ""] = /^\s*(\w+)[\s=]+(.*)/.exec(line) ?? [];
    const words = (rest.replace(/\s#.*/, "").match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ""));
    const keyword = key.toLowerCase();
    if (keyword === "host" || keyword === "match") applies = keyword === "host" && matchesHost(words, alias);
    if (!applies) continue;
    if (keyword === "hostname") return words[0]?.replaceAll("%h", alias).toLowerCase();
    if (keyword !== "include" || depth >= MAX_INCLUDE_DEPTH) continue;
    for (const included of words.flatMap((pattern) => includedFiles(pattern, home))) {
      const found = hostNameIn(included, alias, home, depth + 1);
      if (found) return found;
    }
  }
  return undefined;
}

/** The host that an ssh address stands for. */
export function hostBehind(alias: string, home: string | undefined): string {
  const named = home && hostNameIn(join(home, ".ssh/config"), alias, home);
  const host = named && HOST_NAME.test(named) ? named : alias;
  return OTHER_ENTRANCES.get(host) ?? host;
}
