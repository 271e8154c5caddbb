// Notes on a file as a whole.
import { configCandidates } from "../../config/load.ts";
import { isTable } from "../system/documents/tables.ts";
import type { Environment } from "../system/environment.ts";
import { realPath, stat } from "../system/files/files.ts";
import { isStarshipFile } from "../user-files/own-config.ts";
import { type Note, type Review, setCommand } from "./review.ts";

/** A file with a format and this many tables has a look of its own. */
const WHOLE_LOOK = 3;

export function withoutExtends({ config, ownLayers }: Review, env: Environment): Note[] {
  const file = config.source.path;
  const values = ownLayers.find(({ document }) => document.name === file)?.document.values;
  if (!file || !values || values.extends !== undefined || isStarshipFile(file, env)) return [];
  const hasOwnLook = values.format !== undefined && Object.values(values).filter(isTable).length >= WHOLE_LOOK;
  if (hasOwnLook || /starship/.test(String(values.$schema))) return [];
  const message =
    "without `extends`, this file starts from Starship's look, which needs a Nerd Font; " +
    'begin it with extends = "default" to keep the look that you had, or with extends = [] if you want Starship\'s';
  return [{ file, path: [], message, command: setCommand(["extends"], "default") }];
}

/** Notes on files that the search never reaches, but that were edited last and so were probably meant to be read. */
export function unreadFiles({ config, ownLayers }: Review, env: Environment): Note[] {
  const { path } = config.source;
  const candidates = configCandidates(env);
  if (!path || !candidates.includes(path)) return [];
  const read = ownLayers.map(({ document }) => realPath(document.name));
  const editedAt = (file: string): number => stat(file)?.mtimeMs ?? 0;
  const unread = [...new Set(candidates)].filter((file) => !read.includes(realPath(file)));
  const message = `this file was edited last, but ${path} is read in its place; edit that, or name this one in its \`extends\``;
  return unread.filter((file) => editedAt(file) > editedAt(path)).map((file) => ({ file, path: [], message }));
}
