// Where each header, key and value of a TOML text stands, which no parser tells. The scanner checks nothing, so it
// also serves to place a syntax error, and it takes any text in linear time.

/** Keys of tables, and places in lists from 0. */
export type TomlPath = readonly (string | number)[];

export interface Extent {
  start: number;
  end: number;
}

/** A key or a member of a list, in the tree that the text describes. */
export class Position {
  /** The keys or members below this one, in file order. */
  readonly children: Map<string | number, Position> = new Map();

  constructor(
    public line: number,
    private readonly above?: { parent: Position; key: string | number },
  ) {}

  get path(): TomlPath {
    return this.above ? [...this.above.parent.path, this.above.key] : [];
  }
}

/** A stretch of the text that defines a position. */
class Part implements Extent {
  end: number;

  constructor(
    public position: Position,
    readonly start: number,
    readonly line: number,
  ) {
    this.end = start;
  }

  get path(): TomlPath {
    return this.position.path;
  }
}

/** A `key = value`, or a member of a list. */
export class Entry extends Part {
  valueStart: number = this.start;
  /** The entries inside a value that is a list or an inline table. */
  members?: Entry[];
  /** The list or inline table that holds the entry. */
  parent?: Entry;
  /** Where the comma after the entry stands. */
  comma?: number;
}

/** A header and the entries under it. The first section has no header, and holds the root's keys. */
export class Section extends Part {
  readonly entries: Entry[] = [];
}

export interface Outline {
  root: Position;
  sections: Section[];
  /** The entries at every depth, each before its members. */
  entries: Entry[];
  comments: Extent[];
  /** The limit that the text passes, where the scan stops. */
  excess?: { reason: string; line: number };
}

const DEEPEST = 1000;
/** A config of 1 MiB cannot hold more tokens than this. */
const MOST_TOKENS = 2 ** 20;
const MOST_KEYS = 5000;
/** Bun compares each new key with every earlier one of its table. */
const MOST_COMPARISONS = (MOST_KEYS * (MOST_KEYS - 1)) / 2;
/** An allowance for the small tables that a file has besides its largest. */
const SPARE_COMPARISONS = 2_000_000;
const TOKEN =
  /#[^\n]*|"""(?:[^\\"]+|\\.|"(?!""))*"{0,5}|'''.*?(?:'{3,5}|$)|"(?:[^"\\\n]+|\\[^\n])*"?|'[^'\n]*'?|[^\s#"'=.,[\]{}]+|[^ \t\r]/gs;

/** The name that a key stands for. Throws if it has a wrong escape. */
export function unquoteKey(key: string): string {
  if (!key.startsWith('"') && !key.startsWith("'")) return key;
  return key.includes("\\") ? (Bun.TOML.parse(`key = ${key}`) as { key: string }).key : key.slice(1, -1);
}

function nameOf(token: string): string {
  try {
    return unquoteKey(token);
  } catch {
    return token;
  }
}

class Scanner {
  readonly outline: Outline;
  private expecting: "statement" | "header" | "key" | "value" | "end" = "statement";
  private section: Section;
  /** The entry being read. There is none in a header, or between the members of a list or an inline table. */
  private entry: Entry | undefined;
  /** The lists and inline tables that are not yet closed. */
  private readonly open: Entry[] = [];
  private line = 1;
  private tokens = 0;
  /** The dots so far in the key being read. */
  private dots = 0;
  private comparisons = 0;

  constructor(private readonly text: string) {
    const root = new Position(1);
    this.section = new Section(root, 0, 1);
    this.outline = { root, sections: [this.section], entries: [], comments: [] };
    for (const { 0: token, index: start } of text.matchAll(TOKEN)) {
      const reason = this.limitPassedBy(token);
      if (reason) {
        this.outline.excess = { reason, line: this.line };
        break;
      }
      this.read(token, start);
      if (token.includes("\n")) this.line += token.split("\n").length - 1;
    }
  }

  private limitPassedBy(token: string): string | undefined {
    if (token === "=" || token === "\n") this.dots = 0;
    else if (token === "." && this.expecting !== "end") this.dots++;
    if (this.open.length + this.dots > DEEPEST) return "tables or lists are nested too deeply";
    if (this.comparisons > MOST_COMPARISONS + SPARE_COMPARISONS) {
      return `its tables are too large; the limit is about ${MOST_KEYS} keys`;
    }
    return ++this.tokens > MOST_TOKENS ? "it has over a million words and signs" : undefined;
  }

  private read(token: string, start: number): void {
    const container = this.open.at(-1);
    if (token.startsWith("#")) this.outline.comments.push({ start, end: start + token.length });
    else if (token === "\n") {
      if (!container) [this.expecting, this.entry] = ["statement", undefined];
    } else if (this.expecting === "statement" && token === "[") {
      this.section = new Section(this.outline.root, start, this.line);
      this.outline.sections.push(this.section);
      this.expecting = "header";
    } else if (this.expecting === "header") this.readHeader(token, start);
    else if (container && (token === "]" || token === "}")) {
      container.end = start + 1;
      [this.expecting, this.entry] = ["end", this.open.pop()];
    } else if (container && token === ",") {
      if (this.entry) this.entry.comma = start;
      [this.expecting, this.entry] = [this.isList(container) ? "value" : "key", undefined];
    } else if (this.expecting === "end") {
      // A float or a date is several tokens.
      if (this.entry) this.entry.end = start + token.length;
    } else {
      this.entry ??= this.beginEntry(start, container);
      if (this.expecting === "value") this.readValue(this.entry, token, start);
      else this.readKey(this.entry, token);
    }
  }

  private readHeader(token: string, start: number): void {
    const { section } = this;
    const { position } = section;
    if (token === "]") {
      const isList = this.text[start + 1] === "]";
      if (isList) section.position = this.child(position, position.children.size);
      section.position.line = this.line;
      section.end = start + (isList ? 2 : 1);
      this.expecting = "end";
    } else if (token !== "[" && token !== ".") {
      // A header leads through the latest table of a `[[list]]`.
      section.position = this.child(position.children.get(position.children.size - 1) ?? position, nameOf(token));
    }
  }

  private beginEntry(start: number, container: Entry | undefined): Entry {
    const { position } = container ?? this.section;
    const isMember = container !== undefined && this.isList(container);
    const entry = new Entry(isMember ? this.child(position, position.children.size) : position, start, this.line);
    entry.parent = container;
    (container?.members ?? this.section.entries).push(entry);
    this.outline.entries.push(entry);
    return entry;
  }

  private readKey(entry: Entry, token: string): void {
    this.expecting = token === "=" ? "value" : "key";
    if (token !== "=" && token !== ".") entry.position = this.child(entry.position, nameOf(token));
  }

  private readValue(entry: Entry, token: string, start: number): void {
    entry.valueStart = start;
    entry.end = start + token.length;
    if (token === "[" || token === "{") {
      entry.members = [];
      this.open.push(entry);
      [this.expecting, this.entry] = [token === "[" ? "value" : "key", undefined];
    } else this.expecting = "end";
  }

  private isList({ valueStart }: Entry): boolean {
    return this.text[valueStart] === "[";
  }

  private child(parent: Position, key: string | number): Position {
    let position = parent.children.get(key);
    if (!position) {
      if (typeof key === "string") this.comparisons += parent.children.size;
      position = new Position(this.line, { parent, key });
      parent.children.set(key, position);
    }
    return position;
  }
}

export function outlineToml(text: string): Outline {
  return new Scanner(text).outline;
}
