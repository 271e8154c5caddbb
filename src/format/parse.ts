import { Recent } from "../system/recent.ts";

export type Leaf = { kind: "text"; text: string } | { kind: "variable"; name: string };
export type FormatNode =
  | Leaf
  | { kind: "styled"; children: FormatNode[]; style: Leaf[] }
  | { kind: "conditional"; children: FormatNode[]; otherwise: FormatNode[] };

export class FormatError extends Error {}

const MAX_DEPTH = 64;
const SPECIAL = "$[]()\\";
/** Parts the choices of a group. Starship refuses a `$` with no name, so none of its files holds this. */
const ELSE = "$|";
const PLAIN = /[^$[\]()\\]+/y;
const VARIABLE = /\$(?:([A-Za-z_]\w*)|\{([^$[\]()\\{}]+)\})/y;
const parsed = new Recent<string, FormatNode[]>(1024);

class Parser {
  private at = 0;

  constructor(private readonly source: string) {}

  all(): FormatNode[] {
    const nodes = this.sequence(0);
    const stray = this.source[this.at];
    this.refuseElse();
    if (stray) this.fail(`"${stray}" closes nothing; write \\${stray} for the character itself`);
    return nodes;
  }

  private fail(cause: string, at: number = this.at): never {
    throw new FormatError(`at character ${[...this.source.slice(0, at)].length + 1}, ${cause}`);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private get isAtElse(): boolean {
    return this.source.startsWith(ELSE, this.at);
  }

  private refuseElse(): void {
    if (this.isAtElse) this.fail(`"${ELSE}" parts the choices of a ( ) group; write \\$ for the character itself`);
  }

  private close(closer: string, openedAt: number): void {
    this.refuseElse();
    const opener = this.source[openedAt];
    if (this.source[this.at++] !== closer) {
      this.fail(`"${opener}" is never closed; write \\${opener} for the character itself`, openedAt);
    }
  }

  private sequence(depth: number): FormatNode[] {
    if (depth > MAX_DEPTH) this.fail(`groups are nested over ${MAX_DEPTH} deep`);
    const nodes: FormatNode[] = [];
    for (let node = this.node(depth); node; node = this.node(depth)) {
      const last = nodes.at(-1);
      if (node.kind === "text" && last?.kind === "text") last.text += node.text;
      else nodes.push(node);
    }
    return nodes;
  }

  private node(depth: number): FormatNode | undefined {
    const start = this.at;
    const opener = this.source[start];
    if (opener === "\\") return this.escaped();
    if (opener !== "[" && opener !== "(") return this.leaf();
    this.at++;
    const children = this.sequence(depth + 1);
    const otherwise = opener === "(" ? this.laterChoices(depth + 1) : [];
    this.close(opener === "[" ? "]" : ")", start);
    if (opener === "(") return { kind: "conditional", children, otherwise };
    return { kind: "styled", children, style: this.style() };
  }

  /** A last choice with no variable is always shown. */
  private laterChoices(depth: number): FormatNode[] {
    if (!this.isAtElse) return [];
    this.at += ELSE.length;
    const children = this.sequence(depth + 1);
    if (!this.isAtElse && variablesIn(children).length === 0) return children;
    return [{ kind: "conditional", children, otherwise: this.laterChoices(depth + 1) }];
  }

  private style(): Leaf[] {
    const start = this.at;
    if (this.source[this.at++] !== "(") this.fail("[text] needs a (style) after it; write \\[ \\] for brackets", start);
    const leaves: Leaf[] = [];
    for (let leaf = this.leaf(); leaf; leaf = this.leaf()) leaves.push(leaf);
    this.close(")", start);
    return leaves;
  }

  private escaped(): Leaf {
    const text = this.source[this.at + 1];
    if (!text || !SPECIAL.includes(text)) this.fail("a backslash may come only before one of $ [ ] ( ) \\");
    this.at += 2;
    return { kind: "text", text };
  }

  private leaf(): Leaf | undefined {
    if (this.isAtElse) return undefined;
    if (this.source[this.at] === "$") {
      const found = this.match(VARIABLE) ?? this.fail('"$" needs a name after it; write \\$ for the character itself');
      return { kind: "variable", name: found[1] ?? found[2] ?? "" };
    }
    const text = this.match(PLAIN)?.[0];
    return text === undefined ? undefined : { kind: "text", text };
  }
}

/** Parses a format, or throws a FormatError that says where and why it is wrong. */
export function parseFormat(source: string): FormatNode[] {
  return parsed.get(source) ?? parsed.set(source, new Parser(source).all());
}

/** The text and variables in text position, at any depth, in order. */
export function leavesIn(nodes: readonly FormatNode[]): Leaf[] {
  return nodes.flatMap((node) => {
    if (node.kind === "styled") return leavesIn(node.children);
    return node.kind === "conditional" ? leavesIn([...node.children, ...node.otherwise]) : node;
  });
}

function collectVariables(nodes: readonly FormatNode[], found: string[]): string[] {
  for (const node of nodes) {
    if (node.kind === "variable") found.push(node.name);
    else if (node.kind !== "text") collectVariables(node.children, found);
    if (node.kind === "conditional") collectVariables(node.otherwise, found);
  }
  return found;
}

const knownVariables = new WeakMap<readonly FormatNode[], readonly string[]>();

/** The variables in text position, at any depth, in order. */
export function variablesIn(nodes: readonly FormatNode[]): readonly string[] {
  return knownVariables.getOrInsertComputed(nodes, () => collectVariables(nodes, []));
}

/** The styles of the groups, at any depth, less each word that a variable is part of. */
export function stylesIn(nodes: readonly FormatNode[], found: Set<string> = new Set()): Set<string> {
  for (const node of nodes) {
    if (node.kind === "styled") {
      const written = node.style.map((leaf) => (leaf.kind === "text" ? leaf.text : "$")).join("");
      const words = written.split(/\s+/).filter((word) => !word.includes("$"));
      if (words.length > 0) found.add(words.join(" "));
    }
    if ("children" in node) stylesIn(node.children, found);
    if (node.kind === "conditional") stylesIn(node.otherwise, found);
  }
  return found;
}

/** How a format names a variable, for advice to the user. Nothing for a name that no format can hold. */
export function spellVariable(name: string): string | undefined {
  if (/^[A-Za-z_]\w*$/.test(name)) return `$${name}`;
  return /^[^$[\]()\\{}]+$/.test(name) ? `\${${name}}` : undefined;
}

export function usesVariable(source: string, name: string): boolean {
  return variablesIn(parseFormat(source)).includes(name);
}

function hasStyleVariable(nodes: readonly FormatNode[], name: string): boolean {
  return nodes.some((node) => {
    if (node.kind === "conditional") return hasStyleVariable([...node.children, ...node.otherwise], name);
    return node.kind === "styled" && (variablesIn(node.style).includes(name) || hasStyleVariable(node.children, name));
  });
}

/** Whether a format has the variable in style position, as `[text]($style)` has `style`. */
export function usesStyle(source: string, name: string): boolean {
  return hasStyleVariable(parseFormat(source), name);
}
