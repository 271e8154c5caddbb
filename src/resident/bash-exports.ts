import { ESCAPED_LETTERS } from "../request/shells.ts";
import type { Environment } from "../system/environment.ts";

const DECLARATION = /^(?:declare -[a-zA-Z]+|export) ([A-Za-z_]\w*)=(?:"((?:[^"\\]+|\\.)*)"|\$'((?:[^'\\]+|\\.)*)')/gms;

/** Decodes the inside of bash's `$'…'`, whose octal escapes are bytes. */
function unescapeAnsiC(text: string): string {
  const bytes = Buffer.from(text)
    .toString("latin1")
    .replace(/\\([0-7]{1,3}|.)/gs, (_, code: string) =>
      /^[0-7]/.test(code) ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPED_LETTERS[code] ?? code),
    );
  return Buffer.from(bytes, "latin1").toString();
}

/** Reads the output of bash's `export -p`, the only way that bash lists its environment without a fork. */
export function parseExports(text: string): Environment {
  const env: Record<string, string> = Object.create(null);
  for (const [, name = "", quoted, ansiC = ""] of text.matchAll(DECLARATION)) {
    env[name] = quoted?.replace(/\\([\\"$`])/g, "$1") ?? unescapeAnsiC(ansiC);
  }
  return env;
}
