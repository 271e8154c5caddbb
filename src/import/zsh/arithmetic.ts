import { Unknowable } from "./syntax.ts";

export interface Operands {
  variable: (name: string) => number;
  call: (name: string, values: number[]) => number;
}

const MOST_TOKENS = 200;
type Operation = (left: number, right: number) => number | boolean;
/** The binary operators, from the lowest precedence to the highest. */
const LEVELS: readonly Readonly<Record<string, Operation>>[] = [
  { "||": (a, b) => a !== 0 || b !== 0 },
  { "&&": (a, b) => a !== 0 && b !== 0 },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, ">": (a, b) => a > b, "<=": (a, b) => a <= b, ">=": (a, b) => a >= b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => Math.trunc(a / b), "%": (a, b) => a % b },
];

/** The value of an expression that assigns nothing. */
export function calculate(source: string, operands: Operands): number {
  const tokens = source.match(/\d+(?:\.\d+)?|\w+|[<>=!]=|&&|\|\||\+\+|\S/g) ?? ["0"];
  const accept = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const closed = <T>(value: T): T => {
    if (!accept(")")) throw new Unknowable();
    return value;
  };
  const operand = (): number => {
    if (accept("!")) return Number(operand() === 0);
    if (accept("-")) return -operand();
    if (accept("(")) return closed(level(0));
    const token = tokens.shift() ?? "";
    if (/^\d/.test(token)) return Number(token);
    if (!/^\w/.test(token)) throw new Unknowable();
    if (!accept("(")) return operands.variable(token);
    return operands.call(token, closed(tokens[0] === ")" ? [] : [level(0)]));
  };
  const level = (index: number): number => {
    const operations = LEVELS[index];
    if (!operations) return operand();
    let value = level(index + 1);
    while (Object.hasOwn(operations, tokens[0] ?? "")) {
      value = Number(operations[tokens.shift() as string]?.(value, level(index + 1)));
    }
    return value;
  };
  if (tokens.length > MOST_TOKENS) throw new Unknowable();
  const value = level(0);
  if (tokens.length > 0 || !Number.isFinite(value)) throw new Unknowable();
  return value;
}
