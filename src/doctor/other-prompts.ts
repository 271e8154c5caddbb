// Whether another prompt draws in place of this one, or is loaded for nothing.

import { makeRequest } from "../request/request.ts";
import { Draft } from "../setup/draft.ts";
import { findInitCommands, findThemes, howToRemove, type Spot, whereIs } from "../setup/loaded-prompts.ts";
import { START_UP } from "../setup/start-up.ts";
import { OLD_PROMPTS, switchCommand } from "../setup/switching.ts";
import { userShell } from "../setup/user-shell.ts";
import type { Environment } from "../system/environment.ts";
import { findOwnFile } from "../user-files/own-config.ts";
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

interface Loader extends Spot {
  name: string;
  remedy: string;
}

/** Whether a switch that doctor advises should leave the config alone: so it should once the user has one. */
export function keepsOwnConfig(env: Environment): boolean {
  return !findOwnFile(makeRequest({ directory: "/", env })).isNew;
}

function findLoaders(draft: Draft): Loader[] {
  const then = `then run "exec ${draft.shell}"`;
  const old = OLD_PROMPTS.flatMap((each) => {
    const spot = each.findLoader(draft);
    if (!spot || !each.canBeTurnedOff(draft)) return [];
    return {
      ...spot,
      name: each.name,
      remedy: `run "${switchCommand(each, draft, keepsOwnConfig(draft.env))}"; ${then}`,
    };
  });
  return [...old, ...findThemes(draft).map((theme) => ({ ...theme, remedy: `${howToRemove(theme)}; ${then}` }))];
}

function unknownRemedy(draft: Draft, name: string | undefined): string {
  const { shell, rc } = draft;
  if (name === "Tide") return 'run "fisher remove ilancosman/tide", then "exec fish"';
  const culprit = name ? `loads ${name}` : `${START_UP[shell].takesPrompt} after the line that loads this prompt`;
  return `remove what ${culprit}, in ${rc.path} or a file that it reads; then run "exec ${shell}"`;
}

export const otherPrompts: Check = (env) => {
  const shell = userShell(env)?.shell;
  if (!shell) return [];
  const draft = Draft.of(shell, env);
  const init = findInitCommands(draft).at(-1);
  // The shell's `prompt` function passes its PS1, or in fish its fish_prompt. Without that, only the files can tell.
  const drawing = env.PROMPT_DRAWN_BY;
  if (init === undefined && drawing === undefined) return [];
  const loaders = findLoaders(draft);
  const leftovers = OLD_PROMPTS.filter(({ name }) => !loaders.some((loader) => loader.name === name))
    .flatMap((old) => old.leftovers(draft))
    .map(({ text, fix }) => note(text, fix));
  const isLater = ({ file, start }: Loader): boolean => file === init?.file && start > init.start;
  const mayDraw = (loader: Loader): boolean => REDRAWING.includes(loader.name) || isLater(loader);
  const describe = (loader: Loader): CheckResult => {
    const text = `${whereIs(loader.file, loader.start)} loads ${loader.name} too`;
    return drawing === undefined && mayDraw(loader)
      ? problem(`${text}, which draws over this prompt`, loader.remedy)
      : note(`${text}, which slows the shell`, loader.remedy);
  };
  if (drawing === undefined || OURS.test(drawing)) return [...loaders.map(describe), ...leftovers];

  const traced = Object.keys(TRACES).find((name) => TRACES[name]?.test(drawing));
  const culprit = traced ? loaders.find(({ name }) => name === traced) : (loaders.findLast(mayDraw) ?? loaders[0]);
  const text = `${traced ?? culprit?.name ?? "something else"} is drawing this shell's prompt`;
  const found = problem(text, culprit?.remedy ?? unknownRemedy(draft, traced));
  return [found, ...loaders.filter((loader) => loader !== culprit).map(describe), ...leftovers];
};
