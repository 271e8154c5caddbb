// Finds the statements of a start-up file that load Powerlevel10k, comments them out, and brings them back.
import { parseScript } from "../import/zsh/parse.ts";
import type { Statement } from "../import/zsh/syntax.ts";

const OFF = '# Turned off by "prompt setup": ';
const STAND_IN = '# "prompt setup" put this in its place:\n';
const STAND_IN_END = '# End of what "prompt setup" put there.\n';
const CHANGES = new RegExp(`^${OFF}|\\n?(?<=\\n)${STAND_IN}[^]*?\\n${STAND_IN_END.replace("\n", "")}`, "gm");

const MANAGER =
  /^(zinit|zi|zplugin|zplug|antigen|antibody|antidote|zgen|zgenom|znap|zcomet|zmodule|plug|miniplug|zpm)\s/;
const THEME = /powerlevel(9|10)k/i;
const OWN_FILE = /powerlevel(9|10)k\.zsh-theme|p10k[\w.-]*\.zsh\b|p10k-instant-prompt|POWERLEVEL9K_CONFIG_FILE/;
const OTHER_PLUGIN = /\s["']?(?![\w.-]*\/powerlevel)(?:[\w@.-]+\/[\w.-]+["']?(?=\s|$)|OMZ\w*::|PZT\w*::)/;
const IN_A_LIST = /(?<!#.*)(?<=[\s(])["']?romkatv\/powerlevel10k["']?(?=[\s)])/g;

interface Cut {
  start: number;
  end: number;
  /** The code that replaces the cut, when other code shares its lines. */
  standIn: string;
  /** Whether the stand-in is needed even when the cut is alone on its lines. */
  isNeeded?: boolean;
}

function loadsIt(command: string): boolean {
  if (/^(?:builtin |zsh-defer )?(source|\.)\s/.test(command)) return OWN_FILE.test(command);
  if (MANAGER.test(command)) return THEME.test(command) && !OTHER_PLUGIN.test(command);
  const choosesTheme = /^(prompt\s|zstyle\s+["']?:prezto:module:prompt["']?\s+["']?theme\b|romkatv\/)/.test(command);
  return (choosesTheme && THEME.test(command)) || /^p10k\s/.test(command);
}

class Search {
  readonly cuts: Cut[] = [];

  constructor(private readonly text: string) {}

  private sourceOf({ start, end }: Statement): string {
    return this.text.slice(start, end);
  }

  private isTest(statement: Statement): boolean {
    if (statement.kind === "test" || statement.kind === "arithmetic") return true;
    return statement.kind === "command" && /^(\[|test)\s/.test(this.sourceOf(statement));
  }

  /** Whether a statement does nothing but load the theme, perhaps after a test. */
  private isAllTheirs(statement: Statement): boolean {
    if (statement.kind === "command") return loadsIt(this.sourceOf(statement));
    if (statement.kind !== "chain" && statement.kind !== "if") return false;
    const work = childrenOf(statement)
      .flat()
      .filter((child) => !this.isTest(child));
    return work.length > 0 && work.every((child) => this.isAllTheirs(child));
  }

  within(statements: readonly Statement[], isNeeded = false): void {
    for (const [index, statement] of statements.entries()) {
      const [{ start, end }, source, next] = [statement, this.sourceOf(statement), statements[index + 1]];
      // An ice that was left would apply to the next plugin.
      const isItsIce = /^(zinit|zi|zplugin)\s+ice\s/.test(source) && next !== undefined && this.isAllTheirs(next);
      if (this.isAllTheirs(statement) || (isItsIce && statement.kind === "command"))
        this.cuts.push({ start, end, standIn: ":", isNeeded });
      else if (statement.kind === "command") this.withinCommand(statement, source);
      else
        for (const children of childrenOf(statement))
          this.within(children, statement.kind === "chain" || isCondition(statement, children));
    }
  }

  private withinCommand({ start, end }: Statement, source: string): void {
    for (const { index, 0: member } of /^[^\n(]*=\(/.test(source) ? source.matchAll(IN_A_LIST) : []) {
      this.cuts.push({ start: start + index, end: start + index + member.length, standIn: "" });
    }
    if (/^(export\s+|typeset\s+-g\s+)?ZSH_THEME=\S*powerlevel\S*$/i.test(source)) {
      // An earlier line may name another theme.
      this.cuts.push({ start, end, standIn: 'ZSH_THEME=""', isNeeded: true });
    }
  }
}

function isCondition(parent: Statement, children: readonly Statement[]): boolean {
  return parent.kind === "if" && parent.branches.some(({ condition }) => condition === children);
}

function childrenOf(statement: Statement): Statement[][] {
  if (statement.kind === "chain") return [[statement.first, ...statement.rest.map((link) => link.statement)]];
  if (statement.kind === "if")
    return [...statement.branches.flatMap(({ condition, body }) => [condition, body]), statement.otherwise];
  if (statement.kind === "case") return statement.arms.map(({ body }) => body);
  return "body" in statement ? [statement.body] : [];
}

/** The whole lines around a cut, with those that a backslash joins to them. */
function linesAround(text: string, { start, end }: Cut): [number, number] {
  let [from, to] = [start, end];
  while (from > 0 && (text[from - 1] !== "\n" || text[from - 2] === "\\")) from--;
  while (to < text.length && (text[to] !== "\n" || text[to - 1] === "\\")) to++;
  return [from, to];
}

function turnedOff(text: string, from: number, to: number, cuts: readonly Cut[]): string {
  const lines = text.slice(from, to);
  const rewritten = (standIn: (cut: Cut) => string): string =>
    cuts.reduceRight((rest, cut) => rest.slice(0, cut.start - from) + standIn(cut) + rest.slice(cut.end - from), lines);
  const isAlone =
    !cuts.some(({ isNeeded }) => isNeeded) &&
    /^[\s;]*(#.*)?\r?$/.test(rewritten(() => "")) &&
    !rewritten(() => "").includes(";;");
  const off = OFF + lines.replaceAll("\n", `\n${OFF}`);
  return isAlone ? off : `${off}\n${STAND_IN}${rewritten(({ standIn }) => standIn)}\n${STAND_IN_END.trimEnd()}`;
}

/** The text with Powerlevel10k's lines commented out. Text that cannot be parsed is left as it is. */
export function withoutP10k(text: string): string {
  const { statements, fault } = parseScript(text);
  if (fault) return text;
  const search = new Search(text);
  search.within(statements);
  const groups: { from: number; to: number; cuts: Cut[] }[] = [];
  for (const cut of search.cuts) {
    const [[from, to], last] = [linesAround(text, cut), groups.at(-1)];
    if (last && from <= last.to) Object.assign(last, { to, cuts: [...last.cuts, cut] });
    else groups.push({ from, to, cuts: [cut] });
  }
  return groups.reduceRight(
    (rest, { from, to, cuts }) => rest.slice(0, from) + turnedOff(text, from, to, cuts) + rest.slice(to),
    text,
  );
}

export function withP10kAgain(text: string): string {
  return text.replace(CHANGES, "");
}
