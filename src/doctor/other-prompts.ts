// Whether another prompt draws in place of this one, or is loaded for nothing.

import { findInitLine, findThemes, type Theme } from "../setup/loaded-prompts.ts";
import { type RcFile, readCodeLines, readRcFile } from "../setup/rc-file.ts";
import { START_UP } from "../setup/start-up.ts";
import { userShell } from "../setup/user-shell.ts";
import { homeFolder } from "../system/environment.ts";
import { dirname } from "../system/files/paths.ts";
import { type Check, type CheckResult, note, problem } from "./check.ts";

const OURS = /\b_prompt_|PROMPT_SEGMENT_/;
/** What each theme leaves in PS1 or in fish_prompt. */
const TRACES: Readonly<Record<string, RegExp>> = {
  Powerlevel10k: /_p9k_/,
  Starship: /starship/i,
  "Oh My Posh": /_omp_|oh-my-posh/,
  Spaceship: /spaceship/,
  Pure: /prompt_pure|_pure_/,
  Powerline: /powerline/i,
  Tide: /_tide_/,
};
/** The themes that set the prompt again before each command line, wherever they are loaded. */
const REDRAWING = ["Powerlevel10k", "Oh My Posh"];

interface Loader extends Theme {
  file: RcFile;
}

function findLoaders(rc: RcFile, home: string | undefined): Loader[] {
  const folder = dirname(rc.path);
  const others = START_UP[rc.shell].themeFiles(folder, home ?? folder);
  const files = [rc, ...others.map((path) => ({ ...rc, path, lines: readCodeLines(path) }))];
  return files.flatMap((file) => findThemes(file).map((theme) => ({ ...theme, file })));
}

function remedy({ name, number, file }: Loader, rc: RcFile): string {
  const where = `line ${number} of ${file.path}`;
  const setting = /\b\w+_THEME(?==)/.exec(file.lines[number - 1]?.text ?? "")?.[0];
  const steps = [setting ? `change ${where} to ${setting}=""` : `remove ${where}`];
  const instant = rc.lines.find(({ text }) => text.includes("p10k-instant-prompt"));
  if (name === "Powerlevel10k" && instant) {
    steps.push(`remove its instant prompt, which begins on line ${instant.number} of ${rc.path} and ends at "fi"`);
  }
  return [...steps, `then run "exec ${rc.shell}"`].join("; ");
}

function unknownRemedy({ shell, path }: RcFile, name: string | undefined): string {
  if (name === "Tide") return 'run "fisher remove ilancosman/tide", then "exec fish"';
  const culprit = name ? `loads ${name}` : `${START_UP[shell].takesPrompt} after the line that loads this prompt`;
  return `remove what ${culprit}, in ${path} or a file that it reads; then run "exec ${shell}"`;
}

export const otherPrompts: Check = (env) => {
  const shell = userShell(env)?.shell;
  if (!shell) return [];
  const rc = readRcFile(shell, env);
  const initLine = findInitLine(rc)?.number;
  // The shell's `prompt` function passes its PS1, or in fish its fish_prompt. Without that, only the files can tell.
  const drawing = env.PROMPT_DRAWN_BY;
  if (initLine === undefined && drawing === undefined) return [];
  const loaders = findLoaders(rc, homeFolder(env));
  const isLater = ({ file, number }: Loader): boolean => file === rc && number > (initLine ?? Infinity);
  const mayDraw = (loader: Loader): boolean => REDRAWING.includes(loader.name) || isLater(loader);
  const describe = (loader: Loader): CheckResult => {
    const text = `line ${loader.number}${loader.file === rc ? "" : ` of ${loader.file.path}`} loads ${loader.name} too`;
    return drawing === undefined && mayDraw(loader)
      ? problem(`${text}, which draws over this prompt`, remedy(loader, rc))
      : note(`${text}, which slows the shell`, remedy(loader, rc));
  };
  if (drawing === undefined || OURS.test(drawing)) return loaders.map(describe);

  const traced = Object.keys(TRACES).find((name) => TRACES[name]?.test(drawing));
  const culprit = traced ? loaders.find(({ name }) => name === traced) : (loaders.findLast(mayDraw) ?? loaders[0]);
  const text = `${traced ?? culprit?.name ?? "something else"} is drawing this shell's prompt`;
  const found = problem(text, culprit ? remedy(culprit, rc) : unknownRemedy(rc, traced));
  return [found, ...loaders.filter((loader) => loader !== culprit).map(describe)];
};
