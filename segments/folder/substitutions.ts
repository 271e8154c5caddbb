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

const SHAPE = {
  from: text("", "The text to find"),
  to: text("", "What replaces it"),
  regex: flag(false, "Read `from` as a regular expression, and replace its first match"),
};
export type Substitution = OptionsOf<typeof SHAPE>;

/** Starship's patterns are Rust's, which spell named groups and flags in their own way. */
function compile(pattern: string): RegExp {
  const [, flags = "", body = ""] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(pattern) ?? [];
  const source = body.replaceAll("(?P<", "(?<");
  try {
    return new RegExp(source, `${flags}u`);
  } catch {
    // Unicode mode refuses needless escapes, such as `\-`.
    return new RegExp(source, flags);
  }
}

const RECORD = recordOf(SHAPE);
const RULE: OptionType<Substitution> = {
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
};
const RULES = listOf(RULE);

export const SUBSTITUTIONS = either<readonly Substitution[], Readonly<Record<string, string>>>(
  { ...RULES, read: (value, report) => (Array.isArray(value) ? RULES.read(value, report) : undefined) },
  tableOf(TEXT),
);

export function rulesOf(written: readonly Substitution[] | Readonly<Record<string, string>>): readonly Substitution[] {
  return Array.isArray(written) ? written : Object.entries(written).map(([from, to]) => ({ from, to, regex: false }));
}

function replaceMatch(path: string, { from, to }: Substitution): string {
  const match = compile(from).exec(path);
  if (!match) return path;
  const expanded = to.replace(/\$(?:\$|(\w+)|\{(\w+)\})/g, (_, bare?: string, braced?: string) => {
    const group = bare ?? braced;
    if (group === undefined) return "$";
    return (/^\d+$/.test(group) ? match[Number(group)] : match.groups?.[group]) ?? "";
  });
  return path.slice(0, match.index) + expanded + path.slice(match.index + match[0].length);
}

export function substitute(path: string, rules: readonly Substitution[]): string {
  return rules.reduce(
    (text, rule) => (rule.regex ? replaceMatch(text, rule) : text.replaceAll(rule.from, () => rule.to)),
    path,
  );
}
