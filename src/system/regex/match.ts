// JavaScript's own matcher can take years over `(a+)+b`, and cannot be interrupted. This one never tries a step twice at
// one position, so its work is at most the pattern's size times the text's.
import type { Node } from "./parse.ts";

/** One instruction of a compiled pattern. `next` and `other` are the indexes of steps. */
type Step =
  | { kind: "test"; atom: RegExp; next: number }
  | { kind: "fork"; next: number; other: number }
  | { kind: "mark"; slot: number; next: number }
  | { kind: "done" };

/** Where groups began and ended, the latest first. */
interface Marks {
  slot: number;
  at: number;
  earlier?: Marks;
}

const MOST_PARTS = 10_000;
const MOST_TRIES = 200_000;

export class Matcher {
  private readonly steps: Step[] = [{ kind: "done" }];
  private readonly atoms = new Map<string, RegExp>();
  private readonly first: number;
  private parts = 0;

  constructor(tree: Node) {
    this.first = this.lead({ kind: "group", number: 0, body: tree }, 0);
  }

  /** The first match: group N is from the offset at 2N to that at 2N + 1. */
  find(text: string): (number | undefined)[] | undefined {
    const tried = new Set<number>();
    for (let start = 0; start <= text.length; start += (text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1) {
      const offsets: number[] = [];
      for (let mark = this.run(text, start, tried); mark; mark = mark.earlier) offsets[mark.slot] ??= mark.at;
      if (offsets.length > 0) return offsets;
    }
    return undefined;
  }

  private run(text: string, start: number, tried: Set<number>): Marks | undefined {
    const pending: [index: number, at: number, marks?: Marks][] = [[this.first, start]];
    for (let attempt = pending.pop(); attempt; attempt = pending.pop()) {
      const [index, at, marks] = attempt;
      const state = at * this.steps.length + index;
      if (tried.has(state)) continue;
      if (tried.add(state).size > MOST_TRIES) throw new Error(`a pattern took over ${MOST_TRIES} steps`);
      const step = this.steps[index] as Step;
      if (step.kind === "done") return marks;
      if (step.kind === "fork") pending.push([step.other, at, marks], [step.next, at, marks]);
      else if (step.kind === "mark") pending.push([step.next, at, { slot: step.slot, at, earlier: marks }]);
      else {
        step.atom.lastIndex = at;
        if (step.atom.test(text)) pending.push([step.next, step.atom.lastIndex, marks]);
      }
    }
    return undefined;
  }

  private add(step: Step): number {
    return this.steps.push(step) - 1;
  }

  /** Adds the steps that match the node and go on to `next`, and gives the first of them. */
  private lead(node: Node, next: number): number {
    if (++this.parts > MOST_PARTS) throw new Error(`written out, it has over ${MOST_PARTS} parts`);
    if (node.kind === "repeat") return this.leadRepeat(node, next);
    if (node.kind === "atom") {
      const atom = this.atoms.get(node.source) ?? new RegExp(node.source, "vy");
      this.atoms.set(node.source, atom);
      return this.add({ kind: "test", atom, next });
    }
    if (node.kind === "group") {
      const end = this.add({ kind: "mark", slot: 2 * node.number + 1, next });
      return this.add({ kind: "mark", slot: 2 * node.number, next: this.lead(node.body, end) });
    }
    return node.branches
      .map((branch) => branch.reduceRight((after, part) => this.lead(part, after), next))
      .reduceRight((other, preferred) => this.add({ kind: "fork", next: preferred, other }));
  }

  private leadRepeat({ body, least, most, greedy }: Extract<Node, { kind: "repeat" }>, next: number): number {
    const fork = (again: number): Step =>
      greedy ? { kind: "fork", next: again, other: next } : { kind: "fork", next, other: again };
    let first = next;
    if (most === Number.POSITIVE_INFINITY) {
      first = this.add(fork(next));
      this.steps[first] = fork(this.lead(body, first));
    } else for (let count = least; count < most; count++) first = this.add(fork(this.lead(body, first)));
    for (let count = 0; count < least; count++) first = this.lead(body, first);
    return first;
  }
}
