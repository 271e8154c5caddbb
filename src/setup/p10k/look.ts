// Finds the settings that Powerlevel10k has in a new shell, wherever the start-up files keep them.

import { PREFIX, Settings } from "../../import/p10k/settings.ts";
import { findP10kFile, importP10k, importReading, isInstant, type P10kImport } from "../../import/p10k.ts";
import { type Sourcing, StartUpReading, WHOLE_P10K_LOOK } from "../../import/zsh/start-up-reading.ts";
import { stat } from "../../system/files/files.ts";
import { dirname } from "../../system/files/paths.ts";
import { type Draft, encoded } from "../draft.ts";
import { typedCommand } from "../init-line.ts";
import { whereIs } from "../loaded-prompts.ts";
import { CONFIG_FILE, INSTANT_FILE, namesTheme, THEME_FILE } from "./lines.ts";

/** The settings that say nothing of the look. */
const NOT_OF_LOOK = /_(INSTANT_PROMPT|CONFIG_FILE|DISABLE_\w+)$/;
export const NAME_THE_FILE = "name the file to import, as in: prompt import p10k FILE";

/** Whether the start-up files let Powerlevel10k draw its instant prompt. */
export function allowsInstantPrompt(draft: Draft): boolean {
  return isInstant(new Settings(readStartUp(draft)));
}

function readStartUp({ env, read, entries }: Draft): StartUpReading {
  return new StartUpReading(env, read).readFiles(entries);
}

function placeOf({ file, command }: Sourcing, { files }: Draft): string {
  const holder = files.find(({ path }) => path === file);
  const start = holder?.commands.find(({ text }) => text === encoded(command))?.start;
  return holder && start !== undefined ? whereIs(holder, start) : file;
}

/** What the user can do when the look is not found. */
export function waysOn(draft: Draft): string {
  const command = `${typedCommand(draft)} setup zsh --from-p10k --keep-config`;
  return `to switch without it, run "${command}", or ${NAME_THE_FILE}`;
}

function cannotTell(draft: Draft, reason: string): Error {
  return new Error(`cannot tell what your Powerlevel10k look is, since ${reason}; ${waysOn(draft)}`);
}

/** Why the start-up does not show which look is loaded, if it does not. */
function findDoubt(reading: StartUpReading, looks: readonly Sourcing[], draft: Draft): string | undefined {
  const paths = [...new Set(looks.map(({ path }) => path))];
  if (paths.length > 1 && looks.some(({ isSure }) => !isSure))
    return `only zsh can tell which of these it loads: ${paths.join(", ")}`;
  const namesConfig = ({ command }: Sourcing): boolean =>
    CONFIG_FILE.test(command) && !INSTANT_FILE.test(command) && !THEME_FILE.test(command);
  const unknown = reading.sourcings.find((each) => !each.path && namesConfig(each));
  if (unknown) return `only zsh can work out which file ${placeOf(unknown, draft)} sources`;
  if (reading.globals.has(`${PREFIX}LEFT_PROMPT_ELEMENTS`)) return undefined;
  // A line may test for the file first, and so not be run.
  const named = draft.files.flatMap(({ sourcings }) => sourcings).filter(namesConfig);
  const missing = named.find(({ path }) => path && !stat(path));
  return missing && `${placeOf(missing, draft)} sources ${missing.path}, which does not exist`;
}

/** The import of ~/.p10k.zsh, unless the settings may as well be in a file that could not be followed. */
function importUsualFile({ sourcings }: StartUpReading, draft: Draft): P10kImport | undefined {
  const usual = findP10kFile(draft.env, dirname(draft.rc.path));
  if (usual === undefined) return undefined;
  const unknown = sourcings.find(({ path, command }) => !path && !/[<=]\(/.test(command) && !THEME_FILE.test(command));
  const hasTheme = draft.files.some(({ commands }) => commands.some(({ text }) => namesTheme(text)));
  if (!unknown || !hasTheme) return importP10k(usual, draft.env);
  throw cannotTell(
    draft,
    `nothing is seen to source ${usual}, and only zsh knows which file ${placeOf(unknown, draft)} sources`,
  );
}

/**
 * Imports what a new shell loads. With no sign of Powerlevel10k's settings in the start-up files, it imports the usual
 * file, if that exists. Throws when it cannot tell what is loaded.
 */
export function importLoadedP10k(draft: Draft): P10kImport | undefined {
  const reading = readStartUp(draft);
  const isLook = (path: string | undefined): boolean => !!path && WHOLE_P10K_LOOK.test(draft.read(path) ?? "");
  const looks = reading.sourcings.filter(({ path }) => isLook(path) && !THEME_FILE.test(path ?? ""));
  const doubt = findDoubt(reading, looks, draft);
  if (doubt) throw cannotTell(draft, doubt);
  const names = [...reading.globals.keys(), ...reading.doubts.map(({ name }) => name)];
  if (!names.some((name) => name.startsWith(PREFIX) && !NOT_OF_LOOK.test(name)) && looks.length === 0) {
    return importUsualFile(reading, draft);
  }
  const setsLook = (text: string): boolean =>
    [...text.matchAll(/^[^#\n]*?(POWERLEVEL9K_[\w{},]+)\+?=/gm)].some(([, name = ""]) => !NOT_OF_LOOK.test(name));
  const setters = reading.files.filter((path) => setsLook(draft.read(path) ?? ""));
  const source = looks.at(-1)?.path ?? setters.find(isLook) ?? setters[0] ?? draft.rc.path;
  return importReading(
    source,
    reading,
    [...new Set(setters)].filter((path) => path !== source),
    draft.env,
  );
}
