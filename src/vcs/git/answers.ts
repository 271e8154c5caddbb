// Keeps what git said until a file behind it changes, so that a resident runs nothing when nothing happened.

import { inBackground } from "../../context/background.ts";
import type { Context } from "../../context/context.ts";
import { FileCache } from "../../system/files/file-cache.ts";
import { orNothing } from "../../system/files/file-calls.ts";
import { readBytes, stampOf, stat } from "../../system/files/files.ts";
import { hasSettled, Inputs } from "../../system/files/inputs.ts";
import { calls } from "../../system/files/platform-calls.ts";
import { unrecorded } from "../../system/files/recording.ts";
import { KIB } from "../../system/limits.ts";
import { Recent } from "../../system/recent.ts";
import { isTrusted } from "../discover.ts";
import type { Repository } from "./repository.ts";

export interface Answer<T> {
  value: T;
  /** The files, present or not, that it depends on. */
  files: readonly string[];
}

interface CachedAnswer {
  answer: Answer<unknown>;
  /** Git may have read a file that is not listed, so no answer stands for ever. */
  askedAt: number;
  state: "valid" | "being renewed" | "expired";
}

const CAPACITY = 512;
const SMALL_FILE = 64 * KIB;
const RENEWAL_TIMEOUT_MS = 60_000;
/** Long enough for the prompt to have been drawn. */
export const AFTER_PROMPT_MS = 100;

const answers = new FileCache<CachedAnswer>(CAPACITY);
const lastFiles = new Recent<string, readonly string[]>(CAPACITY);

/** What bears on git's answers besides files. */
function environmentKey(context: Context, repository: Repository): string {
  return context.once(`git environmentKey ${repository.anchor}`, () => {
    const { env } = context;
    let text = `${isTrusted(context, repository.anchor)}\0${env.PATH}\0${env.HOME}\0${env.XDG_CONFIG_HOME}`;
    for (const name in env) if (name.startsWith("GIT_")) text += `\0${name}=${env[name]}`;
    return repository.refsElsewhere ? `${Math.random()}` : text;
  });
}

function snapshotOf(file: string): string | undefined {
  const content = unrecorded(() => orNothing(() => readBytes(file, SMALL_FILE)));
  return content && `${stampOf(calls.stat(file))} ${Bun.hash(content)}`;
}

/**
 * A prompt follows its command so closely that the timestamp of a ref just written proves nothing. Its content does, if
 * it is read before git reads it; the files of the last answer tell which to read.
 */
function snapshotFresh(files: readonly string[], time: number): Map<string, string | undefined> {
  const fresh = files.filter((file) => {
    const found = calls.stat(file);
    return found && !hasSettled(found, time);
  });
  return new Map(fresh.map((file) => [file, snapshotOf(file)]));
}

/** Not part of `ask`, since a closure made in an async function keeps all its variables alive, and so a whole prompt. */
function inputsOf(cached: CachedAnswer, snapshots: ReadonlyMap<string, string | undefined>): Inputs {
  const inputs = new Inputs();
  inputs.addCondition(() => cached.state !== "expired");
  for (const file of cached.answer.files) {
    const snapshot = snapshots.get(file);
    if (snapshot) inputs.addCondition(() => snapshotOf(file) === snapshot);
    else inputs.addStats("stat", file, stat(file), cached.askedAt);
  }
  return inputs;
}

async function ask<T>(
  context: Context,
  key: string,
  find: (context: Context) => Promise<Answer<T>>,
): Promise<CachedAnswer> {
  const askedAt = Date.now();
  const snapshots = snapshotFresh(lastFiles.get(key) ?? [], askedAt);
  const { value, files: listed } = await find(context);
  const files = lastFiles.set(key, [...new Set(listed)]);
  const cached: CachedAnswer = { answer: { value, files }, askedAt, state: "valid" };
  return answers.keep(key, cached, inputsOf(cached, snapshots));
}

/** The old answer serves meanwhile, so that no prompt waits for a question that will nearly always get the same one. */
function renew(
  context: Context,
  cached: CachedAnswer,
  key: string,
  work: (context: Context) => Promise<unknown>,
): void {
  cached.state = "being renewed";
  const expire = (): void => {
    cached.state = "expired";
  };
  const start = (): void => void inBackground(context, `renew ${key}`, RENEWAL_TIMEOUT_MS, work).then(expire, expire);
  unrecorded(() => setTimeout(start, AFTER_PROMPT_MS).unref());
}

/** `question` names what `find` works out, with anything it depends on that is not in a file. */
export async function cachedAnswer<T>(
  context: Context,
  repository: Repository,
  question: string,
  find: (context: Context) => Promise<Answer<T>>,
): Promise<Answer<T>> {
  const place = `git ${question}\0${repository.gitDir}\0${repository.workTree}\0${repository.anchor}`;
  const key = `${place}\0${environmentKey(context, repository)}`;
  const work = (own: Context): Promise<CachedAnswer> => ask(own, key, find);
  const cached = answers.find(key)?.value ?? (await context.shared(place, work));
  const renewWhenOld = (): true => {
    const isOld = Math.abs(Date.now() - cached.askedAt) >= context.config.root.git.rescan_interval;
    if (isOld && cached.state === "valid") renew(context, cached, key, work);
    return true;
  };
  // A result that is used again never comes back here, but its conditions are looked at.
  if (context.resident && renewWhenOld()) context.validWhile(renewWhenOld);
  return cached.answer as Answer<T>;
}
