// Where each header, key and value of a sound TOML text begins and ends.

/** Keys of tables, and places in lists from 0. */
export type TomlPath = readonly (string | number)[];

export interface Extent {
  start: number;
  end: number;
}

/** A `key = value`, or a member of a list. */
export interface Entry extends Extent {
  path: TomlPath;
  valueStart: number;
  /** Those of a list or an inline table. */
  members?: Entry[];
  /** The list or inline table that holds it. */
  parent?: Entry;
  /** Where the comma after it stands. */
  comma?: number;
}

/** A header and the entries under it. The first section has no header, and holds the root's keys. */
export interface Section extends Extent {
  path: TomlPath;
  entries: Entry[];
}

export interface Outline {
  sections: Section[];
  /** At every depth, each before its members. */
  entries: Entry[];
  comments: Extent[];
}

const SPACE = /\s*/y;
const COMMENT = /#[^\n]*/y;
const KEY = /"(?:[^"\\]|\\.)*"|'[^']*'|[^\s.=\]]+/y;
const STRING = /"""(?:[^\\"]+|\\.|"(?!""))*"{3,5}|'''.*?'{3,5}|"(?:[^"\\]+|\\.)*"|'[^']*'/sy;
/** A date and its time may have a space between them. */
const PLAIN_VALUE = /[^\s,\]}#]+(?: \d[^\s,\]}#]*)?/y;

export function unquoteKey(key: string): string {
  return /^["']/.test(key) ? (Bun.TOML.parse(`key = ${key}`) as { key: string }).key : key;
}

class Scanner {
  readonly outline: Outline = { sections: [], entries: [], comments: [] };
  /** How many tables each `[[list]]` has so far. */
  private readonly lengths = new Map<string, number>();
  private at = 0;

  constructor(private readonly text: string) {
    let section: Section = { path: [], start: 0, end: 0, entries: [] };
    this.outline.sections.push(section);
    while (this.next() !== undefined) {
      if (this.next() === "[") {
        section = this.header();
        this.outline.sections.push(section);
      } else section.entries.push(this.pair(section.path));
    }
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? "";
    this.at += found.length;
    return found;
  }

  /** Passes over space and comments, and gives the character after them. */
  private next(): string | undefined {
    for (this.take(SPACE); this.text[this.at] === "#"; this.take(SPACE)) {
      const start = this.at;
      this.take(COMMENT);
      this.outline.comments.push({ start, end: this.at });
    }
    return this.text[this.at];
  }

  /** Stops on the `=` or `]` after them. */
  private keys(): string[] {
    this.next();
    const key = unquoteKey(this.take(KEY));
    if (this.next() !== ".") return [key];
    this.at++;
    return [key, ...this.keys()];
  }

  private header(): Section {
    const start = this.at;
    const brackets = this.text.startsWith("[[", start) ? 2 : 1;
    this.at += brackets;
    const keys = this.keys();
    this.at += brackets;
    const path: (string | number)[] = [];
    for (const [index, key] of keys.entries()) {
      path.push(key);
      const name = JSON.stringify(path);
      if (brackets === 2 && index === keys.length - 1) this.lengths.set(name, (this.lengths.get(name) ?? 0) + 1);
      const length = this.lengths.get(name);
      if (length) path.push(length - 1);
    }
    return { path, start, end: this.at, entries: [] };
  }

  private pair(table: TomlPath, parent?: Entry): Entry {
    const start = this.at;
    const path = [...table, ...this.keys()];
    this.at++;
    return this.value(path, start, parent);
  }

  private value(path: TomlPath, start: number, parent: Entry | undefined): Entry {
    const opener = this.next();
    const entry: Entry = { path, start, valueStart: this.at, end: this.at, parent };
    this.outline.entries.push(entry);
    if (opener === "[" || opener === "{") entry.members = this.members(entry, opener === "[");
    else if (!this.take(STRING) && !this.take(PLAIN_VALUE)) throw new Error("this is not sound TOML");
    entry.end = this.at;
    return entry;
  }

  private members(parent: Entry, isList: boolean): Entry[] {
    const members: Entry[] = [];
    this.at++;
    while (this.next() !== (isList ? "]" : "}")) {
      const member = isList
        ? this.value([...parent.path, members.length], this.at, parent)
        : this.pair(parent.path, parent);
      if (this.next() === ",") member.comma = this.at++;
      members.push(member);
    }
    this.at++;
    return members;
  }
}

export function outlineToml(text: string): Outline {
  return new Scanner(text).outline;
}
