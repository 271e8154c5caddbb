// Where things stand in a TOML text, which no parser tells. It checks nothing, and takes any text in linear time.

/** A key or list member. Its children are in file order. */
export interface Position {
  line: number;
  children: Map<string | number, Position>;
}

export interface TomlPositions {
  root: Position;
  /** Where each header and each top-level `key = value` begins. */
  statements: { offset: number; line: number }[];
  /** Each string, number or other plain value. */
  scalars: { offset: number; text: string }[];
  /** The limit that the text passes, where the search stops. */
  excess?: { reason: string; line: number };
}

const DEEPEST = 1000;
/** More than a config of 1 MiB can hold. */
const MOST_TOKENS = 2 ** 20;
const MOST_KEYS = 5000;
/** Bun compares each new key with every earlier one of its table. */
const MOST_COMPARISONS = (MOST_KEYS * (MOST_KEYS - 1)) / 2;
/** Ample for the small tables that a file has besides its largest. */
const SPARE_COMPARISONS = 2_000_000;
const TOKEN =
  /#[^\n]*|"""(?:[^\\"]+|\\.|"(?!""))*"{0,5}|'''.*?(?:'{3,5}|$)|"(?:[^"\\\n]+|\\[^\n])*"?|'[^'\n]*'?|[^\s#"'=.,[\]{}]+|[^ \t]/gs;

function unquote(key: string): string {
  if (!key.startsWith('"') && !key.startsWith("'")) return key;
  try {
    return key.includes("\\") ? (Bun.TOML.parse(`key = ${key}`) as { key: string }).key : key.slice(1, -1);
  } catch {
    return key;
  }
}

export function findTomlPositions(text: string): TomlPositions {
  const positions: TomlPositions = { root: { line: 1, children: new Map() }, statements: [], scalars: [] };
  const open: { position: Position; isList: boolean }[] = [];
  let expecting: "statement" | "header" | "key" | "value" | "end" = "statement";
  let table = positions.root;
  let at = table;
  let line = 1;
  let comparisons = 0;
  let dots = 0;
  let tokens = 0;

  const child = (parent: Position, key: string | number): Position => {
    let position = parent.children.get(key);
    if (!position) {
      if (typeof key === "string") comparisons += parent.children.size;
      position = { line, children: new Map() };
      parent.children.set(key, position);
    }
    return position;
  };
  const latestMember = (position: Position): Position => position.children.get(position.children.size - 1) ?? position;

  for (const { 0: token, index: offset } of text.matchAll(TOKEN)) {
    if (token === "=" || token === "\n") dots = 0;
    else if (token === "." && expecting !== "end") dots++;
    if (open.length + dots > DEEPEST)
      return { ...positions, excess: { reason: "tables or lists are nested too deeply", line } };
    if (comparisons > MOST_COMPARISONS + SPARE_COMPARISONS) {
      return {
        ...positions,
        excess: { reason: `its tables are too large; the limit is about ${MOST_KEYS} keys`, line },
      };
    }
    if (++tokens > MOST_TOKENS)
      return { ...positions, excess: { reason: "it has over a million words and signs", line } };
    if (token.startsWith("#")) continue;
    if (token === "\n") {
      line++;
      if (open.length === 0) expecting = "statement";
      continue;
    }
    if (expecting === "statement") {
      positions.statements.push({ offset, line });
      expecting = token === "[" ? "header" : "key";
      at = token === "[" ? positions.root : table;
    }
    const inner = open.at(-1);
    if (expecting === "header") {
      if (token === "]") {
        table = text[offset + 1] === "]" ? child(at, at.children.size) : at;
        table.line = line;
        expecting = "end";
      } else if (token !== "[" && token !== ".") at = child(latestMember(at), unquote(token));
    } else if (token === "]" || token === "}") {
      open.pop();
      expecting = "end";
    } else if (token === "," && inner) {
      at = inner.position;
      expecting = inner.isList ? "value" : "key";
    } else if (expecting === "key") {
      if (token === "=") expecting = "value";
      else if (token !== ".") at = child(at, unquote(token));
    } else if (expecting === "value") {
      if (inner?.isList) at = child(inner.position, inner.position.children.size);
      if (token === "[" || token === "{") open.push({ position: at, isList: token === "[" });
      else positions.scalars.push({ offset, text: token });
      expecting = token === "[" ? "value" : token === "{" ? "key" : "end";
    }
    if (token.includes("\n")) line += token.split("\n").length - 1;
  }
  return positions;
}
