// Finds the statements of a start-up file that load Powerlevel10k, and comments them out.
import { parseScript } from "../../import/zsh/parse.ts";
import type { Statement } from "../../import/zsh/syntax.ts";
import { type Cut, withCuts } from "../cuts.ts";
import { BOURNE, childrenOf } from "../languages/bourne.ts";
import { isInert } from "../loaded-prompts.ts";
import { PLUGIN_MANAGER, pluginsIn, ZINIT_ICE } from "../plugin-lists.ts";

const THEME = /powerlevel(9|10)k(?![\w-])/i;
export const THEME_FILE = /powerlevel(9|10)k\.(zsh-theme|plugin\.zsh)|\/prompt_powerlevel(9|10)k_setup/;
export const INSTANT_FILE = /p10k-instant-prompt/;
export const CONFIG_FILE = /p10k[\w.-]*\.zsh\b|POWERLEVEL9K_CONFIG_FILE|\$\{?\w*p10k/i;
const SETS_THEME = /^(export\s+|typeset\s+-g\s+)?ZSH_THEME=\S*powerlevel\S*$/i;
const CHOOSES_THEME = /^(prompt\s|zstyle\s+["']?:prezto:module:prompt["']?\s+["']?theme\b|(romkatv|https:\S*)\/)/;
/** The commands that name the theme in order to fetch it. */
const FETCHES = /^(command +)?(git|mkdir|ln|rm|cp|cd|curl|wget|test|\[\[?|\(|zcompile\S*|make|fpath\+?=\S*)\s/;
const IN_A_LIST = /(?<!#.*)(?<=[\s(])["']?romkatv\/powerlevel10k["']?(?=[\s)]|$)/g;

/** Whether the text of a command shows that it loads the theme, perhaps among other things. */
export function namesTheme(command: string): boolean {
  if (BOURNE.source.test(command)) return THEME_FILE.test(command);
  if (SETS_THEME.test(command)) return true;
  if (PLUGIN_MANAGER.test(command) || CHOOSES_THEME.test(command))
    return THEME.test(command) && !ZINIT_ICE.test(command);
  // A function of the user's own may load plugins.
  return !isInert(command) && !FETCHES.test(command) && command.match(IN_A_LIST) !== null;
}

/** Whether the text of a command shows that it does nothing but load the theme, its config or its instant prompt. */
export function isOnlyP10k(command: string): boolean {
  if (BOURNE.source.test(command)) return [THEME_FILE, INSTANT_FILE, CONFIG_FILE].some((file) => file.test(command));
  if (/^p10k\s/.test(command)) return true;
  return (
    namesTheme(command) &&
    !/^[^\n(]*=\(|ZSH_THEME=/.test(command) &&
    pluginsIn(command).every((name) => THEME.test(name))
  );
}

class Search {
  readonly cuts: Cut[] = [];

  constructor(
    private readonly text: string,
    private readonly isTheirs: (command: string) => boolean,
    private readonly isThemeCut: boolean,
  ) {}

  private sourceOf({ start, end }: Statement): string {
    return this.text.slice(start, end);
  }

  private isTest(statement: Statement): boolean {
    if (statement.kind === "test" || statement.kind === "arithmetic") return true;
    return statement.kind === "command" && /^(\[|test)\s/.test(this.sourceOf(statement));
  }

  /** Whether a statement does nothing but load the theme, perhaps after a test. */
  private isAllTheirs(statement: Statement): boolean {
    if (statement.kind === "command") return this.isTheirs(this.sourceOf(statement));
    if (statement.kind !== "chain" && statement.kind !== "if") return false;
    const work = childrenOf(statement)
      .flat()
      .filter((child) => !this.isTest(child));
    return work.length > 0 && work.every((child) => this.isAllTheirs(child));
  }

  within(statements: readonly Statement[], isNeeded = false): void {
    for (const [index, statement] of statements.entries()) {
      const [{ start, end }, source, next] = [statement, this.sourceOf(statement), statements[index + 1]];
      const isItsIce = ZINIT_ICE.test(source) && next !== undefined && this.isAllTheirs(next);
      if (this.isAllTheirs(statement) || (isItsIce && statement.kind === "command"))
        this.cuts.push({ start, end, standIn: ":", isNeeded });
      else if (statement.kind === "command") this.withinCommand(statement, source);
      else
        for (const children of childrenOf(statement))
          this.within(children, /^(chain|not)$/.test(statement.kind) || isCondition(statement, children));
    }
  }

  private withinCommand({ start, end }: Statement, source: string): void {
    if (!this.isThemeCut) return;
    for (const { index, 0: member } of /^[^\n(]*=\(/.test(source) ? source.matchAll(IN_A_LIST) : []) {
      this.cuts.push({ start: start + index, end: start + index + member.length, standIn: "" });
    }
    // An earlier line may name another theme.
    if (SETS_THEME.test(source)) this.cuts.push({ start, end, standIn: 'ZSH_THEME=""', isNeeded: true });
  }
}

function isCondition(parent: Statement, children: readonly Statement[]): boolean {
  return parent.kind === "if" && parent.branches.some(({ condition }) => condition === children);
}

function without(text: string, isTheirs: (command: string) => boolean, isThemeCut: boolean): string {
  const search = new Search(text, isTheirs, isThemeCut);
  search.within(parseScript(text).statements);
  return withCuts(text, search.cuts);
}

/** The text with Powerlevel10k's lines commented out. `isTheirs` may know more of a command than its text shows. */
export function withoutP10k(text: string, isTheirs: (command: string) => boolean = isOnlyP10k): string {
  return without(text, isTheirs, true);
}

export function withoutInstantP10k(text: string): string {
  return without(text, (command) => BOURNE.source.test(command) && INSTANT_FILE.test(command), false);
}
