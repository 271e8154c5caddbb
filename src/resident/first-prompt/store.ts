// The files that src/shell/zsh/first.zsh reads, and the script that the instant line runs.

import { INSTANT_SCRIPT } from "../../shell/zsh/instant.precomputed.ts";
import { linkStat, readBytes, readFolder } from "../../system/files/files.ts";
import { isOnlyOurs, pruneOldest, removeQuietly, replaceOwnFile } from "../../system/files/own-files.ts";
import { join } from "../../system/files/paths.ts";
import type { Drawing } from "./sketch.ts";

const VERSION = "1";
const MOST_FILES = 400;

/** How a shell started, as it tells. */
export interface StartKey {
  /** The variables that could change the look, as one text. */
  conditions: string;
  /** Where it looks for its first prompt. The rc file may go on to move the cache. */
  cache: string;
}

export interface SavedDrawing extends Drawing {
  /** The files behind the drawing, as `stampsOf` writes them. */
  files: string;
  /** The PROMPT_BACKGROUND that it was drawn for, under `background = "terminal"`. */
  background?: string;
}

const lettersOf = (text: string): string => text.replace(/[^a-zA-Z0-9]/g, "");

export const instantScriptPath = (cache: string): string => join(cache, "instant.zsh");

function renew(path: string, text: string): void {
  if (!isOnlyOurs(path) || readBytes(path)?.toString() !== text) replaceOwnFile(path, text);
}

export function saveInstantScript(cache: string): void {
  renew(instantScriptPath(cache), INSTANT_SCRIPT);
}

/** Saves a drawing for one `place`, or else for any. Two files may get one name, so each says what it is for. */
export function saveDrawing(key: StartKey, drawing: SavedDrawing, place?: { directory: string; width: number }): void {
  const folder = join(key.cache, "first");
  const ending = place ? `.${place.width}.${lettersOf(place.directory).slice(-100)}` : "";
  const path = join(folder, lettersOf(key.conditions).slice(0, 120) + ending);
  if (!linkStat(path)) {
    const saved = (readFolder(folder) ?? []).map(({ name }) => join(folder, name));
    pruneOldest(saved, MOST_FILES, removeQuietly);
  }
  // zsh drops a final newline, so the last value is one that has none.
  const fields = { ...drawing, conditions: key.conditions, folder: place?.directory ?? "", version: VERSION };
  const words = Object.entries(fields).flatMap(([name, value]) => [name, value.replaceAll("\0", "")]);
  renew(path, words.join("\0"));
}
