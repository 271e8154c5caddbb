// Writes shell code. The three shells read calls and `[ … ]` alike, so only blocks, groups and assignments differ.

import type { ScriptShell } from "../request/shells.ts";
import { shellWord } from "../shell/quote.ts";

/** One word of a command. A string is literal text. */
export type Word = string | number | { code: string };
/** A command that succeeds or fails, or an answer known already. */
export type Test = string | boolean;
export type Lines = readonly string[];
export type Case<T> = readonly [test: Test, result: T];

export const variable = (name: string): Word => ({ code: `"$${name}"` });
/** One of the script's own variables. */
export const ownVariable = (name: string): Word => variable(`_ep_${name}`);
export const OUT: Word = ownVariable("out");

const HAS_FISH_SYNTAX: Readonly<Record<ScriptShell, boolean>> = { zsh: false, bash: false, fish: true };

const indent = (lines: Lines): Lines => lines.map((line) => `  ${line}`);

export class Code {
  private readonly isFish: boolean;

  constructor(readonly shell: ScriptShell) {
    this.isFish = HAS_FISH_SYNTAX[shell];
  }

  word(word: Word): string {
    if (typeof word === "object") return word.code;
    const text = String(word).replaceAll("\0", "");
    const hex = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
    const unicode = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    const bytes = (character: string): string => Buffer.from(character).toString("hex").replace(/../g, "\\x$&");
    // The script itself holds no control character, so that it is safe to print.
    return shellWord(text, this.shell).replace(/[\x01-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, (character) =>
      this.isFish ? `'${character < "\x80" ? hex(character) : unicode(character)}'` : bytes(character),
    );
  }

  /** A call of one of the script's own functions. */
  call(name: string, ...words: Word[]): string {
    return [`_ep_${name}`, ...words.map((word) => this.word(word))].join(" ");
  }

  set(name: string, value: Word): string {
    return this.isFish ? `set -g _ep_${name} ${this.word(value)}` : `_ep_${name}=${this.word(value)}`;
  }

  setList(name: string, values: readonly Word[]): string {
    const words = values.map((value) => this.word(value)).join(" ");
    return this.isFish ? `set -g _ep_${name} ${words}` : `_ep_${name}=(${words})`;
  }

  /** A list indexed from 1, as fish's are. */
  setTable(name: string, values: readonly Word[], zeroth: Word): string {
    return this.setList(name, this.isFish ? values : [zeroth, ...values]);
  }

  joined(...words: Word[]): Word {
    return { code: words.map((word) => this.word(word)).join("") };
  }

  /** The members of one of the script's lists, as one word with spaces between. */
  spaced(name: string): Word {
    return this.isFish ? ownVariable(name) : { code: `"\${_ep_${name}[*]}"` };
  }

  minus(left: Word, right: Word): Word {
    const difference = `${this.word(left)} - ${this.word(right)}`.replaceAll('"', "");
    return { code: this.isFish ? `(math ${difference})` : `$((${difference}))` };
  }

  /** `[ … ]`, with its operators written as literal words. */
  test(...words: Word[]): string {
    return `[ ${words.map((word) => (word === "=" ? word : this.word(word))).join(" ")} ]`;
  }

  filled(word: Word): Test {
    return typeof word === "object" ? this.test("-n", word) : word !== "";
  }

  isSet(name: string): Test {
    if (!/^[A-Za-z_]\w*$/.test(name)) return false;
    return this.isFish ? `set -q ${name}` : `[ -n "\${${name}+set}" ]`;
  }

  not(test: Test): Test {
    return typeof test === "boolean" ? !test : `! ${test.startsWith("! ") ? this.group(test) : test}`;
  }

  all(...tests: Test[]): Test {
    return this.combine(tests, true, " && ");
  }

  any(...tests: Test[]): Test {
    return this.combine(tests, false, " || ");
  }

  /** Runs the lines of the first case that holds. */
  branch(...cases: Case<Lines>[]): Lines {
    const certain = cases.findIndex(([test]) => test === true);
    const possible = cases.slice(0, certain < 0 ? undefined : certain + 1).filter(([test]) => test !== false);
    while (possible.at(-1)?.[1].length === 0) possible.pop();
    if (possible[0]?.[0] === true || !possible[0]) return possible[0]?.[1] ?? [];
    const arms = possible.flatMap(([test, lines], index) => {
      const opening = `${index === 0 ? "if" : this.isFish ? "else if" : "elif"} ${test}${this.isFish ? "" : "; then"}`;
      return [test === true ? "else" : opening, ...indent(lines.length > 0 ? lines : ["true"])];
    });
    return [...arms, this.isFish ? "end" : "fi"];
  }

  /** Runs the lines for as long as `next` succeeds, with its cursor at the start. */
  repeat(next: string, lines: Lines): Lines {
    if (lines.length === 0) return [];
    const loop = this.isFish
      ? [`while ${next}`, ...indent(lines), "end"]
      : [`while ${next}; do`, ...indent(lines), "done"];
    return [this.set("cursor", 0), ...loop];
  }

  define(name: string, lines: Lines): string {
    const body = indent(lines.length > 0 ? lines : ["true"]).join("\n");
    return this.isFish ? `function _ep_${name}\n${body}\nend` : `_ep_${name}() {\n${body}\n}`;
  }

  /** The arguments of the function being defined. */
  get args(): Word {
    return { code: this.isFish ? "$argv" : '"$@"' };
  }

  private group(commands: string): string {
    return this.isFish ? `begin; ${commands}; end` : `{ ${commands}; }`;
  }

  private combine(tests: readonly Test[], neutral: boolean, operator: string): Test {
    if (tests.includes(!neutral)) return !neutral;
    const open = [...new Set(tests)].filter((test) => test !== neutral);
    return open.length > 1 ? this.group(open.join(operator)) : (open[0] ?? neutral);
  }
}
