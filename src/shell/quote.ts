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

/** Nushell expands nothing between double quotes. */
export function quoteForNu(text: string): string {
  return `"${text.replace(/[\\"]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}

/** One word for a script that people read: bare where that is safe. */
export function shellWord(text: string, shell: Shell): string {
  if (/^[\w./:+-]+$/.test(text)) return text;
  if (shell === "nu") return quoteForNu(text);
  return shell === "fish" ? quoteForFish(text) : quote(text);
}

/**
 * A script less its comments and blank lines, which every new shell would otherwise read.
 * A comment after code has two spaces before it, which tells it from a `#` in the code.
 */
export function withoutComments(script: string): string {
  return script.replace(/^ *(#( .*)?)?\n/gm, "").replace(/ {2,}# .*/g, "");
}
