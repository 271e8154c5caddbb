// What a word stands for, given the variables. Whatever would need a command or a file throws Unknowable.
import { calculate } from "./arithmetic.ts";
import { decodeBackslashes } from "./backslashes.ts";
import { expandBraces } from "./braces.ts";
import { compilePattern, quotePattern } from "./pattern.ts";
import { type Parameter, type Part, Unknowable, type Word } from "./syntax.ts";
import { parseTemplate } from "./words.ts";

export type Value = string | readonly string[];

/** The expansions that paths are spelled with. Each throws Unknowable for what it cannot tell. */
export interface Machine {
  /** What a command such as `dirname $0` would print. */
  output(source: string): string;
  /** A path after a modifier, such as the `h` of `${0:h}`. */
  modify(path: string, letter: string): string;
  /** What a prompt escape such as `%x` stands for. */
  escape(text: string): string;
}

export interface Variables {
  /** A variable's value, or undefined when it is known to be unset. */
  get(name: string): Value | undefined;
  set(name: string, value: Value): void;
  /** Works out a function that arithmetic names. */
  call(name: string, values: readonly string[]): void;
  /** Counts work, and throws when there has been too much. */
  spend(steps: number): void;
  /** What is known of the machine, when a path is to be worked out. */
  readonly machine?: Machine;
}

const LONGEST_VALUE = 16_384;
const LONGEST_TRIMMED = 500;

export function textOf(value: Value | undefined): string {
  return typeof value === "object" ? value.join(" ") : (value ?? "");
}

export function bounded<T extends Value>(value: T): T {
  if (textOf(value).length > LONGEST_VALUE) throw new Unknowable();
  return value;
}

export function expandArithmetic(source: string, variables: Variables): number {
  return calculate(expandText(parseTemplate(source), variables), {
    variable: (name) => Number(textOf(variables.get(name))),
    call: (name, values) => {
      variables.call(name, values.map(String));
      return 0;
    },
  });
}

/** A subscript such as `13,-13`, as the bounds that `slice` takes. */
export function boundsOf(subscript: string, length: number, variables: Variables): [number, number] {
  const [first = 1, last = first] = subscript.split(",").map((each) => expandArithmetic(each, variables));
  const start = Math.max(0, first < 0 ? length + first : first - 1);
  return [start, Math.max(start, last < 0 ? length + last + 1 : last)];
}

function subscripted(value: Value, subscript: string, variables: Variables): Value {
  // In bash, ${BASH_SOURCE[0]} is the whole text.
  if (subscript === "@" || subscript === "*" || (subscript === "0" && variables.machine)) return value;
  const members = [...value];
  const chosen = members.slice(...boundsOf(subscript, members.length, variables));
  return typeof value === "string" || !subscript.includes(",") ? chosen.join("") : chosen;
}

/** The text without the shortest or longest start (`#`) or end (`%`) that matches. */
function trimmed(text: string, operator: string, pattern: RegExp): string {
  if (text.length > LONGEST_TRIMMED) throw new Unknowable();
  for (let step = 0; step <= text.length; step++) {
    const length = operator.length === 1 ? step : text.length - step;
    const cut = operator[0] === "#" ? length : text.length - length;
    const [start, end] = [text.slice(0, cut), text.slice(cut)];
    if (pattern.test(operator[0] === "#" ? start : end)) return operator[0] === "#" ? end : start;
  }
  return text;
}

function operate(value: Value | undefined, parameter: Parameter, variables: Variables): Value {
  const { operator, operand, subject } = parameter;
  const isMissing = operator.startsWith(":") ? textOf(value) === "" : value === undefined;
  const each = (change: (text: string) => string): Value =>
    typeof value === "object" ? value.map(change) : change(value ?? "");
  if (operator === "" && operand.length === 0) return value ?? "";
  if (/^:?\+$/.test(operator)) return isMissing ? "" : expandText(operand, variables);
  if (/^:?[-=]$/.test(operator)) {
    if (!isMissing) return value ?? "";
    const fallback = expandText(operand, variables);
    if (operator.endsWith("=") && typeof subject === "string") variables.set(subject, fallback);
    return fallback;
  }
  const pattern = expandPattern(operand, variables);
  if (operator === ":" && /^\d+(:\d+)?$/.test(pattern)) {
    const [offset = 0, length = Number.POSITIVE_INFINITY] = pattern.split(":").map(Number);
    return each((text) => [...text].slice(offset, offset + length).join(""));
  }
  const { machine } = variables;
  if (operator === ":" && machine && /^[a-z](:[a-z])*$/i.test(pattern)) {
    return each((text) => pattern.split(":").reduce((path, letter) => machine.modify(path, letter), text));
  }
  if (operator === ":#") {
    const isKept = (text: string): boolean => !compilePattern(pattern).test(text);
    return typeof value === "object" ? value.filter(isKept) : each((text) => (isKept(text) ? text : ""));
  }
  if (/^[#%]/.test(operator)) return each((text) => trimmed(text, operator, compilePattern(pattern)));
  if (!operator.startsWith("/")) throw new Unknowable();
  const [before, after] = [pattern[0] === "#" ? "^" : "", pattern[0] === "%" ? "$" : ""];
  const sought = compilePattern(pattern.replace(/^[#%]/, ""), before, after, operator === "//" ? "g" : "");
  const replacement = expandText(parameter.replacement, variables);
  return each((text) => bounded(text.replace(sought, () => replacement)));
}

function withFlags(value: Value, flags: string, { machine }: Variables): Value {
  if (flags === "%" && machine) return machine.escape(textOf(value));
  const joint = /^j(.)(.*)\1$/.exec(flags)?.[2];
  if (joint !== undefined) return typeof value === "string" ? value : value.join(joint);
  // V spells out control characters, which is done when the prompt is drawn.
  if (/^[@V]*$/.test(flags)) return value;
  if (flags === "g::") return decodeBackslashes(textOf(value));
  if (flags === "=") return textOf(value).split(/\s+/);
  throw new Unknowable();
}

function expandParameter(parameter: Parameter, variables: Variables): Value {
  const { subject, subscript, prefix } = parameter;
  let value: Value | undefined;
  if (typeof subject === "string") value = subject === "" ? undefined : variables.get(subject);
  else value = subject.length === 1 ? expandPart(subject[0] as Part, variables) : expandText(subject, variables);
  if (value !== undefined && subscript !== undefined) value = subscripted(value, subscript, variables);
  if (prefix === "+") return value === undefined ? "0" : "1";
  variables.spend(1 + (textOf(value).length >> 6));
  const result = withFlags(operate(value, parameter, variables), parameter.flags, variables);
  return prefix === "#" ? String([...result].length) : result;
}

function expandPart(part: Part, variables: Variables): Value {
  if (part.kind === "text") return part.text;
  if (part.kind === "parameter") return expandParameter(part, variables);
  if (part.kind === "arithmetic") return String(expandArithmetic(part.source, variables));
  if (variables.machine) return variables.machine.output(part.source);
  throw new Unknowable();
}

/** A word as one text, as after `name=`. A leading `~` stays, since a config reads it too. */
export function expandText(word: Word, variables: Variables): string {
  return word.reduce((text, part) => bounded(text + textOf(expandPart(part, variables))), "");
}

/** A word as a pattern, in which only what is written bare has a meaning. */
export function expandPattern(word: Word, variables: Variables): string {
  return word
    .map((part) => (part.kind === "text" && !part.quoted ? part.text : quotePattern(expandText([part], variables))))
    .join("");
}

/** Words as the members of a list. */
export function expandList(words: readonly Word[], variables: Variables): string[] {
  const members = words.flatMap(expandBraces).flatMap((word) => {
    variables.spend(1);
    const [only, ...others] = word.filter((part) => part.kind !== "text" || part.text !== "");
    if (only?.kind !== "parameter" || others.length > 0) return [expandText(word, variables)];
    const value = expandParameter(only, variables);
    if (!only.quoted) return [value].flat().filter(Boolean);
    return only.subscript === "@" || only.flags.includes("@") ? value : textOf(value);
  });
  return bounded(members);
}
