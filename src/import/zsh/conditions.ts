// `[[ … ]]`, where an answer may be unknown.
import { expandPattern, expandText, type Variables } from "./expand.ts";
import { compilePattern } from "./pattern.ts";
import { literalOf, Unknowable, type Word } from "./syntax.ts";

/** The outcome of a condition, or undefined when only running the script would tell. */
export type Truth = boolean | undefined;

/** Judges a test of one path, such as `-f`. */
type FileTest = (operator: string, path: string) => Truth;

const MOST_WORDS = 200;
const COMPARISONS: Readonly<Record<string, (difference: number) => boolean>> = {
  "-eq": (difference) => difference === 0,
  "-ne": (difference) => difference !== 0,
  "-gt": (difference) => difference > 0,
  "-ge": (difference) => difference >= 0,
  "-lt": (difference) => difference < 0,
  "-le": (difference) => difference <= 0,
};

export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unknowable) return undefined;
    throw error;
  }
}

export function not(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}

export function combine(operator: string, left: Truth, right: Truth): Truth {
  const decisive = operator === "||";
  if (left === decisive || right === decisive) return decisive;
  return left === undefined ? undefined : right;
}

function judgeOne(words: readonly Word[], variables: Variables, testFile: FileTest): Truth {
  const [first = [], second = [], third] = words;
  const text = (word: Word): string => expandText(word, variables);
  if (words.length === 1) return text(first) !== "";
  const operator = literalOf(third ? second : first) ?? "";
  if (!third) {
    if (operator === "-n" || operator === "-z") return (text(second) === "") === (operator === "-z");
    return testFile(operator, text(second));
  }
  if (/^(==?|!=)$/.test(operator)) {
    return compilePattern(expandPattern(third, variables)).test(text(first)) !== (operator === "!=");
  }
  return operator.startsWith("-") ? COMPARISONS[operator]?.(Number(text(first)) - Number(text(third))) : undefined;
}

export function judgeTest(words: readonly Word[], variables: Variables, testFile: FileTest): Truth {
  const rest = [...words];
  const sign = (): string => {
    const [part, ...others] = rest[0] ?? [];
    return part?.kind === "text" && !part.quoted && others.length === 0 ? part.text : "";
  };
  const accept = (wanted: string): boolean => sign() === wanted && rest.shift() !== undefined;
  const one = (): Truth => {
    if (accept("!")) return not(one());
    if (accept("(")) {
      const inner = any();
      accept(")");
      return inner;
    }
    const operands: Word[] = [];
    while (rest.length > 0 && !["&&", "||", ")"].includes(sign())) operands.push(rest.shift() as Word);
    return attempt(() => judgeOne(operands, variables, testFile));
  };
  const joined = (operator: string, next: () => Truth): Truth => {
    let truth = next();
    while (accept(operator)) truth = combine(operator, truth, next());
    return truth;
  };
  const any = (): Truth => joined("||", () => joined("&&", one));
  return words.length > MOST_WORDS ? undefined : any();
}
