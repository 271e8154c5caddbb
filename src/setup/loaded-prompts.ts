// Which prompts a start-up file loads: this one, and its rivals.
import { SHELL_TRAITS } from "../request/shells.ts";
import { type RcFile, type RcLine, readCodeLines } from "./rc-file.ts";

const INIT = /\bprompt['"]? +init +(\w+)/;
const AS_THEME_OR_PLUGIN = /(^|[;&] *)prompt +prompt\b|\bZSH_THEME=["']?prompt(["';\s]|$)|\/prompt\.plugin\.zsh\b/;
const PROMPTINIT = /\bpromptinit\b|\bzprezto\b/;
const THEMES: Readonly<Record<string, RegExp>> = {
  Starship: /\bstarship['"]? +init\b/,
  "Oh My Posh": /\boh-my-posh\b/,
  // Neither its settings in ~/.p10k.zsh nor its instant prompt loads it.
  Powerlevel10k: /powerlevel(9|10)k(?!\/config\/)/,
  Spaceship: /\bspaceship\b/,
  Pure: /sindresorhus\/pure|\bprompt +pure\b/,
  Powerline: /\bpowerline(-go|-shell|\.zsh|\.sh|-setup)\b/,
  "bash-git-prompt": /\bgitprompt\.(sh|fish)\b/,
  "Liquid Prompt": /\bliquidprompt\b/,
  "a framework's theme": /^(export +)?(ZSH|OSH|BASH_IT)_THEME=(?!(""|''|)(\s|$))/,
  "a promptinit theme": /(^|[;&] *)prompt +(?!init\b|off\b|completions\b|toggle\b|config\b)[a-z]/,
};

function loadsUs(text: string, { shell }: RcFile): boolean {
  return INIT.exec(text)?.[1] === shell || (SHELL_TRAITS[shell].loadsZshThemes && AS_THEME_OR_PLUGIN.test(text));
}

export function findInitLine(rc: RcFile): RcLine | undefined {
  return rc.lines.findLast(({ text }) => loadsUs(text, rc));
}

/** The number of the line that runs promptinit, after which `prompt` is a zsh function. 0 means the system's zshrc. */
export function findPromptinit({ lines, shell }: RcFile): number | undefined {
  if (!SHELL_TRAITS[shell].loadsZshThemes) return undefined;
  const within = (code: RcLine[]): number | undefined => code.find(({ text }) => PROMPTINIT.test(text))?.number;
  return ["/etc/zshrc", "/etc/zsh/zshrc"].some((path) => within(readCodeLines(path))) ? 0 : within(lines);
}

export interface Theme {
  name: string;
  /** The number of the line that loads the theme. */
  number: number;
}

/** The last line that loads each other theme. */
export function findThemes(rc: RcFile): Theme[] {
  const named = rc.lines.flatMap(({ text, number }) => {
    const name = Object.keys(THEMES).find((theme) => THEMES[theme]?.test(text));
    return name && !loadsUs(text, rc) ? [[name, { name, number }] as const] : [];
  });
  return [...new Map(named).values()];
}
