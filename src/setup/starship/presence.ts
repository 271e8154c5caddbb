// A start-up file often asks whether Starship is installed. Once our line is inside, it has to ask after us.
import type { Program } from "../init-line.ts";
import type { Language } from "../languages/language.ts";

const EXECUTABLE = String.raw`["']?(?:[^\s"']*/)?starship["']?`;
const LOOKUP = new RegExp(
  String.raw`\b(?:command|type|which|whence|where|hash)(?: +-[\w-]+)* +${EXECUTABLE}(?![\w./-])`,
);
/** A function of the user's own, such as `has starship` or `command_exists starship`. */
const OWN_LOOKUP = new RegExp(
  String.raw`^\S*(?:has|have|exist|command|cmd|avail|installed|found|check|exec|which|bin|present)\S* +${EXECUTABLE}(?: +[\d&]?>.*)?$`,
  "i",
);
const RUNS_IT = /^\S*starship +(?:--version|-V)(?: +[\d&]?>.*)?$/;
/** A word that stands for Starship's executable in a test. */
const NAMES_IT = /commands\[starship\]|\/starship(?![\w./-])|\$\{?\w*starship(?:_?(?:bin|path|cmd|exe)\w*)?\b/i;
const TEST = /^(\[\[?\s+|test\s+|\(\(\s*)(.*?)(\s+\]\]?|\s*\)\))?(\s+[\d&]?>\S*)?$/s;
const TERM_JOINT = /(\s+(?:&&|\|\||-a|-o)\s+)/;
const NEGATION = /^\s*!|(?<!\S)-z\s|\s(?:==?|-eq)\s*(?:""|''|0)\s*$/g;

/**
 * The command as it would ask after our program, or undefined if it does not ask after Starship. `spellings` are the
 * other words that stand for Starship in this start-up, such as the path of its saved script.
 */
export function askingAfterUs(
  command: string,
  spellings: readonly string[],
  program: Program,
  language: Language,
): string | undefined {
  if (!language.isInstalled) return [language.rewriteLookups?.(command, program.path)].find((each) => each !== command);
  const installed = language.isInstalled(program.name);
  const isSpelling = (word: string): boolean => spellings.includes(word.replace(/["'{}]/g, ""));
  const [, opener, inside = "", closer = ""] = TEST.exec(command) ?? [];
  if (!opener) {
    if (
      /^(?:\w+=)?["$(]*(?:builtin )?(?:command|type|which|whence|where|hash) /.test(command) &&
      LOOKUP.test(command)
    ) {
      // An assignment is tested later, and a pipeline's last command may turn the answer round.
      const keepsForm = /^\w+=|^\(|\|/.test(command);
      return keepsForm ? command.replace(new RegExp(EXECUTABLE), () => program.name) : installed;
    }
    const [, path = ""] = /^\(?(\S+) *\| *path exists\)?$/.exec(command) ?? [];
    return OWN_LOOKUP.test(command) || RUNS_IT.test(command) || NAMES_IT.test(path) ? installed : undefined;
  }
  const asks = (term: string): boolean =>
    !/ -[no]t |\s(?:!=|==?|=~)\s+(?!""|''|0\b|1\b)/.test(term) &&
    (LOOKUP.test(term) || NAMES_IT.test(term) || term.split(/\s+/).some(isSpelling)) &&
    !/(?<!\S)-d /.test(term);
  const not = (term: string): string => ((term.match(NEGATION)?.length ?? 0) % 2 === 1 ? "! " : "");
  const terms = inside.split(TERM_JOINT);
  if (!terms.some(asks)) return undefined;
  if (terms.length === 1) return not(inside) + installed;
  const rewritten = (term: string): string => {
    if (opener.startsWith("((")) return term.replace(/\$\{?\+commands\[starship\]\}?/, "1");
    const [, before = "", own = "", after = ""] = /^((?:\( )*)(.*?)((?: \))*)$/s.exec(term) ?? [];
    return `${before}${not(own)}-x ${program.path}${after}`;
  };
  return opener + terms.map((term) => (asks(term) ? rewritten(term) : term)).join("") + closer;
}
