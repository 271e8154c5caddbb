import { ESCAPED_LETTERS } from "../request/shells.ts";
import type { Environment } from "../system/environment.ts";

/** A variable, or the line that the functions follow. */
const DECLARATION =
  /^(?:declare -[a-zA-Z]+|export) ([A-Za-z_]\w*)=(?:"((?:[^"\\]+|\\.)*)"|\$'((?:[^'\\]+|\\.)*)')|^functions\n/gms;
const FUNCTION = /^(?:function )?(\S+) \(\) \n(.*?)\n(?:declare|export) -f[a-z]* \1$/gms;

/** Decodes the inside of bash's `$'…'`, whose octal escapes are bytes. */
function unescapeAnsiC(text: string): string {
  const bytes = Buffer.from(text)
    .toString("latin1")
    .replace(/\\([0-7]{1,3}|.)/gs, (_, code: string) =>
      /^[0-7]/.test(code) ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPED_LETTERS[code] ?? code),
    );
  return Buffer.from(bytes, "latin1").toString();
}

/** The variables whose names a shell cannot spell. It hands them on but does not list them, so we take our own. */
export function unlistedVariables(inherited: Environment = process.env): [string, string | undefined][] {
  return Object.entries(inherited).filter(([name]) => !/^[A-Za-z_]\w*$/.test(name));
}

/**
 * Reads the output of bash's `export -p`, the only way that bash lists its environment without a fork, and that of
 * `declare -fx`.
 */
export function parseExports(text: string, inherited: Environment = process.env): Environment {
  const env: Record<string, string | undefined> = Object.create(null);
  let functions: string | undefined;
  for (const { 0: whole, 1: name, 2: quoted, 3: ansiC = "", index } of text.matchAll(DECLARATION)) {
    if (name === undefined) {
      functions = text.slice(index + whole.length);
      break;
    }
    env[name] = quoted?.replace(/\\([\\"$`])/g, "$1") ?? unescapeAnsiC(ansiC);
  }
  for (const [name, value] of unlistedVariables(inherited)) {
    if (functions === undefined || !name.startsWith("BASH_FUNC_")) env[name] = value;
  }
  for (const [, name, body] of functions?.matchAll(FUNCTION) ?? []) env[`BASH_FUNC_${name}%%`] = `() ${body}`;
  return env;
}
