import type { Shell } from "../request/shells.ts";

/** One word for zsh or bash. `$'…'` reads the same under every option of both. */
export function quote(text: string): string {
  return `$'${text
    .replace(/[\\']/g, "\\$&")
    .replaceAll("\n", "\\n")
    .replace(/[\0-\x1f!]/g, (c) => `\\${c.charCodeAt(0).toString(8).padStart(3, "0")}`)}'`;
}

export function quoteForFish(text: string): string {
  return `'${text.replace(/[\\']/g, "\\$&")}'`;
}

/** One word for Nushell, which expands nothing between double quotes. */
export function quoteForNu(text: string): string {
  return `"${text.replace(/[\\"]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}

/** One word for Elvish, which reads nothing between single quotes. */
export function quoteForElvish(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function quoteForPython(text: string): string {
  return JSON.stringify(text);
}

/** One word for tcsh. A backslash stands outside the quotes, where `backslash_quote` does not change its meaning. */
export function quoteForTcsh(text: string): string {
  return `'${text.replace(/[\\']/g, "'\\$&'").replace(/[!\n]/g, "\\$&")}'`;
}

const QUOTERS: Readonly<Record<Shell, (text: string) => string>> = {
  zsh: quote,
  bash: quote,
  fish: quoteForFish,
  nu: quoteForNu,
  elvish: quoteForElvish,
  xonsh: (text) => `@(${quoteForPython(text)})`,
  tcsh: quoteForTcsh,
};

/** One word for a script that people read: bare where that is safe. */
export function shellWord(text: string, shell: Shell): string {
  return /^[\w./:+-]+$/.test(text) ? text : QUOTERS[shell](text);
}

/**
 * A script less its comments and blank lines, which every new shell would otherwise read.
 * A comment after code has two spaces before it, which tells it from a `#` in the code.
 */
export function withoutComments(script: string): string {
  return script.replace(/^ *(#( .*)?)?\n/gm, "").replace(/ {2,}# .*/g, "");
}
