// Moving over from Powerlevel10k: importing its config, and turning off the lines that load it.
import { say } from "../../console/say.ts";
import { saveAndReport } from "../../import/report.ts";
import { WHOLE_P10K_LOOK } from "../../import/zsh/start-up-reading.ts";
import { makeRequest } from "../../request/request.ts";
import { SHELL_TRAITS } from "../../request/shells.ts";
import { findOwnFile } from "../../user-files/own-config.ts";
import { withCuts } from "../cuts.ts";
import { type Draft, type LoadedFile, sourcedBy } from "../draft.ts";
import { isReached, type Spot, whereIs } from "../loaded-prompts.ts";
import type { Advice, Look, OldPrompt } from "../old-prompt.ts";
import { pluginsIn, sheldonPlugins } from "../plugin-lists.ts";
import {
  CONFIG_FILE,
  INSTANT_FILE,
  isOnlyP10k,
  namesTheme,
  THEME_FILE,
  withoutInstantP10k,
  withoutP10k,
} from "./lines.ts";
import { allowsInstantPrompt, importLoadedP10k, NAME_THE_FILE, waysOn } from "./look.ts";
import { unloadsP10k, withUnloading } from "./unloading.ts";

/** Only the files of Powerlevel10k's wizard have this. */
const WIZARDS_FILE = /\bp10k_config_opts\b/;

const isThemeInSheldon = (toml: string): boolean => /romkatv\/powerlevel10k(?!-)|powerlevel10k\.zsh-theme/.test(toml);

/** What loads the theme itself. */
function findP10kLoaders(draft: Draft): Spot[] {
  if (!SHELL_TRAITS[draft.shell].loadsZshThemes) return [];
  return draft.files.flatMap((file) => {
    const sourcesTheme = (text: string): boolean =>
      sourcedBy({ text }, file).some((path) => THEME_FILE.test(path ?? ""));
    const commands = file.commands.filter(({ text }) => namesTheme(text) || sourcesTheme(text));
    return [...commands, ...sheldonPlugins(file, isThemeInSheldon)].map((spot) => ({ ...spot, file }));
  });
}

/** Whether a file is the theme, its instant prompt, or a config that has nothing else in it. */
function isTheirFile(path: string, draft: Draft): boolean {
  if (THEME_FILE.test(path) || INSTANT_FILE.test(path)) return true;
  const text = draft.contentOf(path);
  if (text === undefined) return CONFIG_FILE.test(path);
  return WIZARDS_FILE.test(text) || (CONFIG_FILE.test(path) && WHOLE_P10K_LOOK.test(text));
}

/** The commands of a file that load the theme or its config, and nothing else. */
function theirsIn(file: LoadedFile, draft: Draft): (command: string) => boolean {
  return (text) => {
    const paths = sourcedBy({ text }, file).filter((path) => path !== undefined);
    if (paths.length === 0 || pluginsIn(text).length > 0) return isOnlyP10k(text);
    return paths.every((path) => isTheirFile(path, draft));
  };
}

function withEach(draft: Draft, change: (file: LoadedFile) => string): Draft {
  const isOwn = ({ path }: LoadedFile): boolean => path === draft.rc.path || !isTheirFile(path, draft);
  return draft.files
    .filter((file) => file.isEditable && isOwn(file))
    .reduce((next, file) => next.with(file.path, change(file)), draft);
}

function withoutItsLines(draft: Draft): Draft {
  return withEach(draft, (file) =>
    file.path.endsWith(".toml")
      ? withCuts(file.content, sheldonPlugins(file, isThemeInSheldon))
      : withoutP10k(file.content, theirsIn(file, draft)),
  );
}

/** Whether something loads its config or its instant prompt, which shows that the theme is in use. */
function loadsItsFiles(draft: Draft): boolean {
  const { sourcings } = draft.trail;
  return sourcings.some(({ path }) => path && draft.contentOf(path) !== undefined && isTheirFile(path, draft));
}

function findLoader(draft: Draft): Spot | undefined {
  if (!SHELL_TRAITS[draft.shell].loadsZshThemes || unloadsP10k(draft.rc)) return undefined;
  return findP10kLoaders(draft).find((loader) => isReached(loader, draft));
}

/** Whether a new shell has the theme, even if what loads it cannot be seen. */
export function usesP10k(draft: Draft): boolean {
  return findLoader(draft) !== undefined || (loadsItsFiles(draft) && !unloadsP10k(draft.rc));
}

function turnOff(draft: Draft): Draft {
  const off = withoutItsLines(draft);
  const isSeen = findP10kLoaders(draft).length > 0;
  if (isSeen && findP10kLoaders(off).length === 0) return off;
  if (!isSeen && !loadsItsFiles(draft)) return off;
  // The theme stays, and so do its settings, without which it would start its wizard.
  const quiet = withEach(draft, ({ content }) => withoutInstantP10k(content));
  return quiet.with(quiet.rc.path, withUnloading(quiet.rc));
}

function findLook(draft: Draft): Look {
  const imported = importLoadedP10k(draft);
  if (!imported && findLoader(draft)) throw new Error(`no Powerlevel10k config was found; ${waysOn(draft)}`);
  if (!imported) return { keep: () => say(`There is no ~/.p10k.zsh; ${NAME_THE_FILE}`, "Note: ") };
  const request = makeRequest({ directory: "/", env: draft.env });
  const replaces = findOwnFile(request).isNew ? "" : " It would replace your config, after a backup.";
  return {
    question: `Import your Powerlevel10k look from ${imported.source}?${replaces}`,
    keep: (isDry) => {
      if (isDry) say(`Would import ${imported.source}; "prompt import p10k --dry-run" prints the result.`);
      else saveAndReport(imported, request);
    },
  };
}

function leftovers(draft: Draft): Advice[] {
  if (!unloadsP10k(draft.rc)) return [];
  const [loader] = findP10kLoaders(withoutItsLines(draft));
  const where = loader ? `is on ${whereIs(loader.file, loader.start)}, and ` : "was not found, and ";
  const text = `What loads Powerlevel10k ${where}could not be turned off. A line now unloads the theme, which still slows the shell's start`;
  return [{ text }];
}

export const P10K: OldPrompt = {
  name: "Powerlevel10k",
  flag: "from-p10k",
  question: "Comment out the lines that load Powerlevel10k?",
  findLoader,
  canBeTurnedOff: () => true,
  findLook,
  turnOff,
  wasInstant: (draft) =>
    draft.files.some(({ lines }) => lines.some(({ text }) => INSTANT_FILE.test(text))) && allowsInstantPrompt(draft),
  leftovers,
};
