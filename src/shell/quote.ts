/** One word for zsh or bash. `$'…'` reads the same under every option of both. */
export function quote(text: string): string {
  return `$'${text.replace(/[\\']/g, "\\$&").replace(/[\0-\x09\x0b-\x1f!]/g, (c) => `\\${c.charCodeAt(0).toString(8).padStart(3, "0")}`)}'`;
}

export function quoteForFish(text: string): string {
  return `'${text.replace(/[\\']/g, "\\$&")}'`;
}

/** A script less its comment lines and blank lines, which every new shell would otherwise read. */
export function withoutComments(script: string): string {
  return script.replace(/^ *(# .*)?\n/gm, "");
}
