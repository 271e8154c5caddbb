// Splits zsh's text into words, and each word into its quoted, plain and expanded parts.
import { decodeBackslashes } from "./backslashes.ts";
import type { Parameter, Part, Script, Word } from "./syntax.ts";

const DEEPEST = 64;
const NAME = /[A-Za-z_]\w*|\d+|[?$!@*#-]/y;
const OPERATOR = /::=|:[-+=#?]|[-+=?]|##?|%%?|\/\/?|:/y;

export class TooDeep extends Error {}

function append(parts: Part[], text: string, quoted: boolean): void {
  const last = parts.at(-1);
  if (last?.kind === "text" && last.quoted === quoted) last.text += text;
  else parts.push({ kind: "text", text, quoted });
}

export class WordReader {
  at = 0;
  fault: Script["fault"];
  private depth = 0;

  constructor(readonly text: string) {}

  protected get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  /** The text that a sticky `pattern` matches here, without moving past it. */
  protected peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  protected take(wanted: RegExp | string): string | undefined {
    const found = typeof wanted !== "string" ? this.peek(wanted) : this.text.startsWith(wanted, this.at) && wanted;
    if (found === false || found === undefined) return undefined;
    this.at += found.length;
    return found;
  }

  protected complain(message: string, at: number = this.at): void {
    this.fault ??= { at, message };
  }

  protected close(closer: RegExp | string, opener: string, start: number): void {
    if (this.take(closer) === undefined) this.complain(`this ${opener} is never closed`, start);
  }

  protected nested<T>(read: () => T): T {
    if (++this.depth > DEEPEST) throw new TooDeep(`it is nested more than ${DEEPEST} deep`);
    const result = read();
    this.depth--;
    return result;
  }

  /** Reads a word, which is empty when none starts here. */
  word(): Word {
    const parts: Part[] = [];
    let [parentheses, braces] = [0, 0];
    while (!this.isAtEnd) {
      const character = this.text[this.at] as string;
      const range = this.take(/<\d*-\d*>/y);
      if (range) append(parts, range, false);
      else if (character === "\n" || (parentheses === 0 && this.endsWord(character, braces))) break;
      else if (!this.special(parts, false)) {
        parentheses += Number(character === "(") - Number(character === ")");
        braces += Number(character === "{") - Number(character === "}");
        append(parts, this.take(/\w+|./sy) ?? "", false);
      }
    }
    return parts;
  }

  private endsWord(character: string, braces: number): boolean {
    if (character === "(") return this.text[this.at - 1] === "=" || this.text[this.at + 1] === ")";
    if (character === "}") return braces <= 0 && this.peek(/\}(?=[\s;&|)]|$)/y) !== undefined;
    return " \t;&|<>)".includes(character);
  }

  /** Text as between double quotes, up to `closer` or the end. */
  quotedText(closer?: string): Part[] {
    const parts: Part[] = [{ kind: "text", text: "", quoted: true }];
    while (!this.isAtEnd && this.text[this.at] !== closer) {
      const escaped = this.take(/\\[$`"\\\n]/y);
      if (escaped) append(parts, escaped.slice(1).replace("\n", ""), true);
      else if (!this.expansion(parts, true)) append(parts, this.take(/[^$`"\\]+|./sy) ?? "", true);
    }
    return parts;
  }

  /** Reads a quotation, an escape or an expansion, if one starts here. */
  private special(parts: Part[], inQuotes: boolean): boolean {
    const start = this.at;
    if (this.take("\\")) {
      const escaped = this.take(/./sy) ?? "";
      if (escaped !== "\n") append(parts, escaped, true);
    } else if (!inQuotes && this.take("'")) {
      append(parts, this.take(/[^']*/y) ?? "", true);
      this.close("'", "quote", start);
    } else if (!inQuotes && this.take("$'")) {
      let source = "";
      for (let piece = this.take(/[^'\\]+|\\./sy); piece; piece = this.take(/[^'\\]+|\\./sy)) source += piece;
      append(parts, decodeBackslashes(source, true), true);
      this.close("'", "quote", start);
    } else if (this.take('"')) {
      for (const part of this.nested(() => this.quotedText('"'))) parts.push(part);
      this.close('"', "quote", start);
    } else return this.expansion(parts, inQuotes);
    return true;
  }

  private expansion(parts: Part[], quoted: boolean): boolean {
    const start = this.at;
    if (this.take("`")) {
      while (this.take(/[^`\\]+|\\./sy));
      this.close("`", "quote", start);
      parts.push({ kind: "output", source: this.text.slice(start + 1, this.at - 1) });
    } else if (this.take("$(")) {
      const source = this.upToClosing("(", ")");
      parts.push(/^\(.*\)$/s.test(source) ? { kind: "arithmetic", source } : { kind: "output", source });
    } else if (this.take("${")) {
      parts.push(this.nested(() => this.braced(quoted)));
      this.close("}", "${", start);
    } else if (this.take(/\$(?=[#+]?\w|[?$!@*#])/y)) {
      parts.push(this.parameter("", quoted));
    } else return false;
    return true;
  }

  /** The text up to the bracket that closes one just passed. */
  protected upToClosing(opener: string, closer: string): string {
    const start = this.at;
    for (let open = 1; !this.isAtEnd; ) {
      if (this.nested(() => this.special([], false))) continue;
      const piece = this.take(/(?<=\s)# .*|./y) ?? this.take(/./sy);
      open += Number(piece === opener) - Number(piece === closer);
      if (open === 0) return this.text.slice(start, this.at - 1);
    }
    this.complain(`this ${opener} is never closed`, start);
    return "";
  }

  private parameter(flags: string, quoted: boolean): Parameter {
    const prefix = this.take(/[#+](?=[\w$])/y) ?? "";
    const inner: Part[] = [];
    const subject = this.peek(/\$[{(]|"/y) && this.special(inner, quoted) ? inner : (this.take(NAME) ?? "");
    const subscript = this.take("[") && this.upToClosing("[", "]");
    return { kind: "parameter", quoted, flags, prefix, subject, subscript, operator: "", operand: [], replacement: [] };
  }

  private braced(quoted: boolean): Parameter {
    const flags = (this.take(/\([^)]{0,80}\)/y)?.slice(1, -1) ?? "") + (this.take(/[=~^]+/y) ?? "");
    const parameter = this.parameter(flags, quoted);
    const operator = this.take(OPERATOR) ?? "";
    const replaces = operator.startsWith("/");
    const operand = this.operand(replaces ? "/}" : "}", quoted);
    return {
      ...parameter,
      operator,
      operand,
      replacement: replaces && this.take("/") ? this.operand("}", quoted) : [],
    };
  }

  private operand(closers: string, quoted: boolean): Word {
    const parts: Part[] = [];
    for (let braces = 0; !this.isAtEnd; ) {
      const character = this.text[this.at] as string;
      if (braces === 0 && closers.includes(character)) break;
      if (this.special(parts, quoted)) continue;
      braces += Number(character === "{") - Number(character === "}");
      append(parts, this.take(/./sy) ?? "", false);
    }
    return parts;
  }
}

/** Parses text that zsh expands later, as though it stood between double quotes. */
export function parseTemplate(text: string): Word {
  return new WordReader(text).quotedText();
}
