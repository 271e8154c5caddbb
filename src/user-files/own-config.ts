// The file that commands may change. It is never Starship's, which Starship may still be reading.
import { configCandidates, findConfigFile } from "../../config/load.ts";
import { namedStarshipFile } from "../../config/starship-file.ts";
import type { Request } from "../request/request.ts";
import { spellValue } from "../system/documents/toml/spell.ts";
import { type Environment, homeFolder } from "../system/environment.ts";
import { readBytes, realPath, stat } from "../system/files/files.ts";
import { basename, dirname, isWithin, join, relative } from "../system/files/paths.ts";
import { replaceLink, writeUserFile } from "./write.ts";

export interface OwnFile {
  path: string;
  /** What it holds or, when it is yet to be made, what keeps the look as it is. */
  bytes: Buffer;
  isNew: boolean;
  /** Starship's file, when a new one is to extend that. */
  base?: string;
  /** Whether `path` is now a link to `base`, which the new file is to replace. */
  replacesLink?: boolean;
}

function isSameFile(path: string, other: string | undefined): boolean {
  const [a, b] = [stat(path), other === undefined ? undefined : stat(other)];
  return path === other || (!!a && !!b && a.ino === b.ino && a.dev === b.dev);
}

/** Starship's file by its own name, when `path` is that file or a link to it. */
function starshipFileAt(path: string, env: Environment): string | undefined {
  const usual = join(homeFolder(env) ?? "/", ".config/starship.toml");
  const known = [namedStarshipFile(env), usual].find((file) => isSameFile(path, file));
  return known ?? [path, realPath(path) ?? path].find((file) => basename(file) === "starship.toml");
}

/** Whether `path` could be replaced and leave the other file as it is: not so when only their folders are linked. */
function isAnotherName(path: string, other: string | undefined): boolean {
  const place = (file: string): string => join(realPath(dirname(file)) ?? "", basename(file));
  return other !== undefined && ![place(other), realPath(other)].includes(place(path));
}

export function isStarshipFile(path: string, env: Environment): boolean {
  return starshipFileAt(path, env) !== undefined;
}

function newFile(path: string, base: string | undefined, env: Environment): OwnFile {
  const home = homeFolder(env);
  const named = base && home && home !== "/" && isWithin(base, home) ? `~/${relative(home, base)}` : base;
  // A STARSHIP_CONFIG that is missing stands for Starship's defaults.
  const extended = base && !stat(base) ? [] : (named ?? "default");
  return { path, bytes: Buffer.from(`extends = ${spellValue(extended)}\n`), isNew: true, base };
}

export function findOwnFile({ env, configFile }: Request): OwnFile {
  const inUse = findConfigFile(env, configFile);
  const starships = inUse && starshipFileAt(inUse, env);
  if (inUse && !starships) {
    if (!stat(inUse)) return newFile(inUse, undefined, env);
    const bytes = readBytes(inUse);
    if (!bytes) throw new Error(`${inUse} is not a file that can be read`);
    return { path: inUse, bytes, isNew: false };
  }
  const path = configFile ?? configCandidates({ ...env, STARSHIP_CONFIG: undefined })[0];
  if (!path) throw new Error("there is no place for a config: set HOME or PROMPT_CONFIG");
  const isLink = path === inUse && isAnotherName(path, starships) && !configFile;
  if (isLink) return { ...newFile(path, starships, env), replacesLink: true };
  if (!isStarshipFile(path, env)) return newFile(path, starships, env);
  const chooser = configFile ? "--config" : env.PROMPT_CONFIG ? "PROMPT_CONFIG" : "STARSHIP_CONFIG";
  throw new Error(
    `${path} is Starship's file, which is never written; without ${chooser} naming it, ` +
      "the change goes into a file of its own, which can extend that one",
  );
}

export function writeOwnFile({ path, replacesLink }: OwnFile, bytes: Buffer): void {
  if (replacesLink) replaceLink(path, bytes);
  else writeUserFile(path, bytes);
}
