// A script can give a new answer without changing, so more goes into its key than into a binary's.

import type { Environment } from "../../../src/system/environment.ts";
import { FileCache } from "../../../src/system/files/file-cache.ts";
import { nodeFs } from "../../../src/system/files/file-calls.ts";
import { withFile } from "../../../src/system/files/files.ts";
import { KIB } from "../../../src/system/limits.ts";
import { findExecutable } from "../../../src/system/processes/executables.ts";

const SCRIPT_HEAD = 4 * KIB;
const MOST_PATHS = 16;
const heads = new FileCache<string | undefined>(64);

/** The start of a program, when it is a script. */
export function readScript(path: string): string | undefined {
  const read = (descriptor: number): string | undefined => {
    const buffer = Buffer.allocUnsafe(SCRIPT_HEAD);
    const head = buffer.toString("utf8", 0, nodeFs().readSync(descriptor, buffer, 0, SCRIPT_HEAD, 0));
    return head.startsWith("#!") ? head : undefined;
  };
  return heads.get(path, () => withFile(path, read));
}

/** The programs that a script names by their paths, and the files that by their names hold a choice of version. */
export function filesNamedIn(script: string, env: Environment): string[] {
  const expanded = script
    .replace(/["']/g, "")
    .replace(/(?<=\s)~\//g, "$HOME/")
    .replace(/\$\{?(\w+)\}?/g, (whole, name) => env[name] ?? whole);
  const paths = [...new Set(expanded.match(/(?<=[\s=(<])\/[\w.+@/-]+/g))].slice(0, MOST_PATHS);
  return paths.filter((path) => /[./_-](versions?|current|default|global)$/.test(path) || findExecutable(path, env));
}

/** The variables by which version managers are usually steered. */
export function steeringVariables(env: Environment): string[] {
  return Object.keys(env)
    .filter((name) => /^PATH$|^VIRTUAL_ENV$|_(VERSION|HOME|ROOT|TOOLCHAIN|CHANNEL)$/.test(name))
    .sort()
    .map((name) => `${name}=${env[name]}`);
}
