// The language of zsh and bash, which the reader of src/import/zsh/ parses.
import { parseScript } from "../../import/zsh/parse.ts";
import { StartUpReading } from "../../import/zsh/start-up-reading.ts";
import type { Statement } from "../../import/zsh/syntax.ts";
import type { Command, Language } from "./language.ts";

export function childrenOf(statement: Statement): Statement[][] {
  if (statement.kind === "chain") return [[statement.first, ...statement.rest.map((link) => link.statement)]];
  if (statement.kind === "not") return [[statement.statement]];
  if (statement.kind === "if")
    return [...statement.branches.flatMap(({ condition, body }) => [condition, body]), statement.otherwise];
  if (statement.kind === "case") return statement.arms.map(({ body }) => body);
  return "body" in statement ? [statement.body] : [];
}

function isSimple(statement: Statement): boolean {
  if (statement.kind !== "chain") return /^(command|test|arithmetic|subshell)$/.test(statement.kind);
  return /^\|&?$/.test(statement.rest[0]?.operator ?? "") && childrenOf(statement).flat().every(isSimple);
}

function commands(text: string): Command[] {
  const within = (statements: readonly Statement[], isTopLevel: boolean, functionName?: string): Command[] =>
    statements.flatMap((statement) => {
      const { start, end } = statement;
      if (isSimple(statement)) return { start, end, text: text.slice(start, end), isTopLevel, functionName };
      const name = statement.kind === "function" ? statement.name : undefined;
      return within(childrenOf(statement).flat(), false, name ?? functionName);
    });
  return within(parseScript(text).statements, true);
}

export const BOURNE: Language = {
  commands,
  follow: (paths, read, env) => [
    new StartUpReading(env, read).readFiles(paths),
    new StartUpReading(env, read, "every branch").readFiles(paths),
  ],
  source: /^(?:(?:builtin|zsh-defer(?: +[-+\d]\S*)*) +)?(?:source|\.)\s+(?:-- +)?(.*?)(?: +[\d&]?>.*)?$/s,
  nothing: ":",
  isInstalled: (program) => `command -v ${program} >/dev/null`,
};
