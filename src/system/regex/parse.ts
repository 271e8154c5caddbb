// Patterns in a Starship config are written for Rust's regex crate. Each character, class and assertion is rewritten
// for JavaScript's `v` mode; what joins and repeats them becomes a tree.

export type Node =
  | { kind: "atom"; source: string }
  | { kind: "choice"; branches: Node[][] }
  | { kind: "group"; number: number; body: Node }
  | { kind: "repeat"; body: Node; least: number; most: number; greedy: boolean };

const DEEPEST = 64;

const WORD = "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}";
const AFTER_WORD = `(?<=[${WORD}])`;
const BEFORE_WORD = `(?=[${WORD}])`;
const WORD_START = `(?<![${WORD}])${BEFORE_WORD}`;
const WORD_END = `${AFTER_WORD}(?![${WORD}])`;
const TEXT_START = "(?<![^])";
const TEXT_END = "(?![^])";

const ESCAPES: Readonly<Record<string, string>> = {
  A: TEXT_START,
  z: TEXT_END,
  b: `(?:${WORD_START}|${WORD_END})`,
  B: `(?!${WORD_START}|${WORD_END})`,
  "<": WORD_START,
  ">": WORD_END,
  "b{start}": WORD_START,
  "b{end}": WORD_END,
  a: "\\x07",
  d: "\\p{Nd}",
  D: "\\P{Nd}",
  w: `[${WORD}]`,
  W: `[^${WORD}]`,
};

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  ascii: "\\x00-\\x7f",
  blank: "\\t ",
  cntrl: "\\x00-\\x1f\\x7f",
  digit: "0-9",
  graph: "\\x21-\\x7e",
  lower: "a-z",
  print: "\\x20-\\x7e",
  punct: "\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e",
  space: "\\t-\\r ",
  upper: "A-Z",
  word: "0-9A-Za-z_",
  xdigit: "0-9A-Fa-f",
};

const ESCAPE = /\\(?:[xuUpP]\{[^}]*\}|x\w{2}|u\w{4}|U\w{8}|[pP]\w|b\{(?:start|end)\}|.)/suy;

function literal(character: string): string {
  return /^\w$/.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** Rewrites a `\p` class. Rust takes a script by its bare name, but JavaScript takes only a category so. */
function unicodeClass(letter: string, name: string): string {
  try {
    return new RegExp(`\\${letter}{${name}}`, "v").source;
  } catch {
    return `\\${letter}{Script=${name}}`;
  }
}

function translateEscape(written: string): string {
  const [letter = ""] = written.slice(1);
  const argument = written.slice(2).replace(/[{}]/g, "");
  if ("xuU".includes(letter)) return `\\u{${argument}}`;
  if ("pP".includes(letter)) return unicodeClass(letter, argument);
  if (/[0-9]/.test(letter)) throw new Error("backreferences are not supported");
  return ESCAPES[written.slice(1)] ?? (/[a-z]/i.test(letter) ? written : literal(letter));
}

function repeated(body: Node | undefined, [, sign, from, to, lazy]: RegExpExecArray, flags: string): Node {
  if (!body) throw new Error("nothing to repeat");
  const least = sign ? Number(sign === "+") : Number(from);
  const most = sign === "?" ? 1 : sign || to === "" ? Number.POSITIVE_INFINITY : Number(to ?? from);
  if (most < least) throw new Error("a repetition's numbers are out of order");
  return { kind: "repeat", body, least, most, greedy: Boolean(lazy) === flags.includes("U") };
}

export class Parser {
  /** Each group's number by its name. */
  readonly names = new Map<string, number>();
  private groups = 0;
  private depth = 0;
  private at = 0;

  constructor(private readonly source: string) {}

  whole(): Node {
    const tree = this.choice("");
    if (this.at < this.source.length) throw new Error("unopened group");
    return tree;
  }

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const found = token.exec(this.source);
    if (found) this.at = token.lastIndex;
    return found;
  }

  /** Parses alternatives up to the end of the enclosing group, which is also where a flag set by `(?i)` ends. */
  private choice(inherited: string): Node {
    let flags = inherited;
    let branch: Node[] = [];
    const branches = [branch];
    while (this.at < this.source.length && this.source[this.at] !== ")") {
      if (flags.includes("x") && this.take(/\s+|#.*/y)) continue;
      const repeat = this.take(/(?:([*+?])|\{(\d+)(?:,(\d*))?\})(\??)/y);
      const setting = repeat ? null : this.take(/\(\?([imsxUuR]*)(?:-([imsxUuR]+))?([:)])/y);
      if (repeat) branch.push(repeated(branch.pop(), repeat, flags));
      else if (setting) {
        const changed = [...new Set(flags + setting[1])].filter((flag) => !setting[2]?.includes(flag)).join("");
        if (setting[3] === ":") branch.push(this.groupBody(changed));
        else flags = changed;
      } else if (this.take(/\|/y)) {
        branch = [];
        branches.push(branch);
      } else branch.push(this.group(flags) ?? { kind: "atom", source: this.atom(flags) });
    }
    return { kind: "choice", branches };
  }

  private group(flags: string): Node | undefined {
    if (this.take(/\(\?<?[=!]/y)) throw new Error("look-around is not supported");
    const opening = this.take(/\((?:\?P?<([^>]+)>)?/y);
    if (!opening) return undefined;
    const number = ++this.groups;
    if (opening[1]) this.names.set(opening[1], number);
    return { kind: "group", number, body: this.groupBody(flags) };
  }

  private groupBody(flags: string): Node {
    if (++this.depth > DEEPEST) throw new Error(`its groups are nested over ${DEEPEST} deep`);
    const body = this.choice(flags);
    if (!this.take(/\)/y)) throw new Error("unclosed group");
    this.depth--;
    return body;
  }

  private atom(flags: string): string {
    if (this.take(/\./y)) return flags.includes("s") ? "[^]" : "[^\\n]";
    if (this.take(/\^/y)) return flags.includes("m") ? "(?<![^\\n])" : "^";
    if (this.take(/\$/y)) return flags.includes("m") ? "(?![^\\n])" : "$";
    const item = this.item();
    return flags.includes("i") ? `(?i:${item})` : item;
  }

  /** Parses a character, an escape or a class. */
  private item(): string {
    if (this.take(/\[/y)) return this.classBody();
    const escaped = this.take(ESCAPE);
    if (escaped) return translateEscape(escaped[0]);
    const character = this.take(/[^\\]/uy);
    if (!character) throw new Error("it ends too early");
    return literal(character[0]);
  }

  private classBody(): string {
    const negation = this.take(/\^/y) ? "^" : "";
    let members = this.classMembers();
    for (let operator = this.take(/&&|--/y); operator; operator = this.take(/&&|--/y)) {
      members = `[${members}]${operator[0]}[${this.classMembers()}]`;
    }
    this.take(/\]/y);
    return `[${negation}${members}]`;
  }

  /** Parses the members of a class. The first is taken whatever it is, so `[]a]` holds a bracket. */
  private classMembers(): string {
    let members = "";
    do {
      const posix = this.take(/\[:(\^?)([a-z]+):\]/y);
      if (posix && !Object.hasOwn(POSIX_CLASSES, posix[2] ?? "")) throw new Error(`unknown class ${posix[0]}`);
      members += posix ? `[${posix[1]}${POSIX_CLASSES[posix[2] ?? ""]}]` : this.item();
      if (this.take(/-(?![\]-])/y)) members += `-${this.item()}`;
    } while (!this.take(/(?=\]|&&|--)/y));
    return members;
  }
}
