// Moving over from Starship: its file is read as it is, so the look stays once nothing else is in its way.
import { findConfigFile } from "../../../config/load.ts";
import { namedStarshipFile } from "../../../config/starship-file.ts";
import { say } from "../../console/say.ts";
import { loadConfig } from "../../engine/load-config.ts";
import { makeRequest } from "../../request/request.ts";
import { spellValue } from "../../system/documents/toml/spell.ts";
import { type Environment, homeFolder } from "../../system/environment.ts";
import { readText, stat } from "../../system/files/files.ts";
import { removeQuietly } from "../../system/files/own-files.ts";
import { join, withTilde } from "../../system/files/paths.ts";
import { findOwnFile } from "../../user-files/own-config.ts";
import { moveAside, writeUserFile } from "../../user-files/write.ts";
import type { Draft } from "../draft.ts";
import { isReached } from "../loaded-prompts.ts";
import type { Look, OldPrompt } from "../old-prompt.ts";
import { starshipLeftovers } from "./leftovers.ts";
import { findStarshipLoaders } from "./loaders.ts";
import { withoutStarship } from "./replace.ts";

const EMPTY_CONFIG = `# Made by "prompt setup". While this file is empty, Starship's default look applies.\n`;

const usualFile = (env: Environment): string => join(homeFolder(env) ?? "/", ".config/starship.toml");

/** The file that Starship reads in a new shell, whether or not it exists. */
export function starshipFileOf(env: Environment, draft?: Draft): string {
  return draft?.trail.pathIn("STARSHIP_CONFIG") ?? namedStarshipFile(env) ?? usualFile(env);
}

/** Removes the file that stood for Starship's defaults, unless it has been edited. */
export function removeEmptyConfig(env: Environment): void {
  if (readText(usualFile(env)) === EMPTY_CONFIG) removeQuietly(usualFile(env));
}

function findLook(draft: Draft): Look {
  const file = starshipFileOf(draft.env, draft);
  const isNamed = file !== usualFile(draft.env);
  const env = { ...draft.env, ...(isNamed && { STARSHIP_CONFIG: file }), PROMPT_PRESET: undefined };
  const request = makeRequest({ directory: "/", env });
  const own = findOwnFile(request);
  const isInTheWay = !own.isNew && !loadConfig(request).source.starshipFiles?.length;
  const isSetAtStart = draft.files.some(({ lines }) => lines.some(({ text }) => text.includes("STARSHIP_CONFIG")));
  // A plugin may be what sets the variable, and it is about to be turned off.
  const isPinned = isNamed && !isSetAtStart && findStarshipLoaders(draft).some(({ kind }) => kind === "plugin");
  const isMissing = !isNamed && !stat(file);
  return {
    question: isInTheWay ? `Keep your Starship look? It would replace ${own.path}, after a backup.` : undefined,
    keep: (isDry) => {
      if (isInTheWay && isDry) say(`Would move ${own.path} aside, since it is read in place of Starship's file.`);
      else if (isInTheWay) say(`${own.path} was read in place of Starship's file, and is now ${moveAside(own.path)}.`);
      if (isPinned && !isDry && findConfigFile(env) === file)
        writeUserFile(own.path, `extends = ${spellValue(withTilde(file, draft.home))}\n`);
      if (isMissing && !isDry) writeUserFile(file, EMPTY_CONFIG);
      if (isMissing) say(`${isDry ? "Would make" : "Made"} an empty ${file}, which keeps Starship's default look.`);
      else if (stat(file)) say(`Your look stays, since ${file} is read as it is.`);
    },
  };
}

export const STARSHIP: OldPrompt = {
  name: "Starship",
  flag: "from-starship",
  question: "Put this prompt in the place of Starship's?",
  findLoader: (draft) => findStarshipLoaders(draft).find((loader) => isReached(loader, draft)),
  canBeTurnedOff: (draft) => findStarshipLoaders(draft).some(({ kind, file }) => kind !== "shared" && file.isEditable),
  findLook,
  turnOff: withoutStarship,
  leftovers: starshipLeftovers,
};
