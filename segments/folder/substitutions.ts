import {
  either,
  flag,
  listOf,
  type OptionsOf,
  type OptionType,
  recordOf,
  TEXT,
  tableOf,
  text,
} from "../../config/options.ts";
import { messageOf } from "../../src/system/errors.ts";
import { KIB, LimitError } from "../../src/system/limits.ts";
import type { Pattern } from "../../src/system/regex/pattern.ts";

const PATH_LIMIT = 16 * KIB;

const SHAPE = {
  from: text("", "The text to find"),
  to: text("", "What replaces it"),
  regex: flag(false, "Read `from` as a regular expression, and replace its first match"),
};
export type Substitution = OptionsOf<typeof SHAPE>;
type Written = readonly Substitution[] | Readonly<Record<string, string>>;

function compile(source: string): Pattern {
  return require<
    typeof import("../../src/system/regex/pattern.ts")
  >("../../src/system/regex/pattern.ts").compilePattern(source);
}

const RECORD = recordOf(SHAPE);
const RULES = listOf<Substitution>({
  ...RECORD,
  read: (value, report) => {
    const rule = RECORD.read(value, report);
    try {
      if (rule?.regex) compile(rule.from);
      return rule;
    } catch (error) {
      report(messageOf(error), ["from"]);
      return undefined;
    }
  },
});

/** A list of rules, or a table from text to text. */
export const SUBSTITUTIONS: OptionType<Written> = either(
  { ...RULES, read: (value, report) => (Array.isArray(value) ? RULES.read(value, report) : undefined) },
  tableOf(TEXT),
);

export function rulesOf(written: Written): readonly Substitution[] {
  return Array.isArray(written) ? written : Object.entries(written).map(([from, to]) => ({ from, to, regex: false }));
}

export function substitute(path: string, rules: readonly Substitution[]): string {
  return rules.reduce((sofar, { from, to, regex }) => {
    const result = regex ? (compile(from).replace(sofar, to) ?? sofar) : sofar.replaceAll(from, () => to);
    // Rules that feed one another multiply.
    if (result.length > PATH_LIMIT) throw new LimitError("the path after substitutions", PATH_LIMIT);
    return result;
  }, path);
}
