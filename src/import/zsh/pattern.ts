import { Unknowable } from "./syntax.ts";

const LONGEST = 500;
const CLASSES: Readonly<Record<string, string>> = {
  alnum: "\\p{L}\\p{N}",
  alpha: "\\p{L}",
  digit: "\\d",
  space: "\\s",
  upper: "\\p{Lu}",
  lower: "\\p{Ll}",
};
const SIGNS: Readonly<Record<string, string>> = {
  "*": ".*",
  "?": ".",
  "(": "(?:",
  ")": ")",
  "|": "|",
  "#": "*",
  "##": "+",
};

function literally(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

function translate(token: string): string {
  if (token.length > 2 && token.startsWith("[")) {
    return token.replace(/^\[!/, "[^").replace(/\[:(\w+):\]/g, (_, name: string) => CLASSES[name] ?? "\\p{}");
  }
  if (/^(<\d*-\d*>|\(#|\^)$/.test(token)) throw new Unknowable();
  return SIGNS[token] ?? literally(token.replace(/^\\(?=.)/s, ""));
}

/** Escapes text so that a pattern matches it literally. */
export function quotePattern(text: string): string {
  return text.replace(/[\\*?()[\]|#%^<>]/g, "\\$&");
}

/** A zsh pattern as a regular expression, with `before` and `after` around it. */
export function compilePattern(pattern: string, before = "^", after = "$", flags = ""): RegExp {
  if (pattern.length > LONGEST) throw new Unknowable();
  const tokens = pattern.match(/\\.|\[(?:\[:\w+:\]|[^\]])+\]|<\d*-\d*>|\(#|##|\*+|./gsu) ?? [];
  const source = tokens.map((token) => translate(token.startsWith("*") ? "*" : token)).join("");
  try {
    return new RegExp(`${before}(?:${source})${after}`, `su${flags}`);
  } catch {
    throw new Unknowable();
  }
}
