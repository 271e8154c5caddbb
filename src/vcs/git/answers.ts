// Caches git's answers until a file behind them changes, so that a resident runs no git while nothing happens.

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

/** A value that git gave, with the files that decide it. */
export interface Answer<T> {
  value: T;
  /** The files, present or not, that the value depends on. */
  files: readonly string[];
}

interface CachedAnswer {
  answer: Answer<unknown>;
  /** When git was asked. It may have read a file that is not listed, so every answer is renewed in time. */
  askedAt: number;
  state: "valid" | "being renewed" | "expired";
}

const CAPACITY = 512;
const SMALL_FILE = 64 * KIB;
const RENEWAL_TIMEOUT_MS = 60_000;
/** A delay for background work that is long enough for the prompt to have been drawn. */
export const AFTER_PROMPT_MS = 100;

const answers = new FileCache<CachedAnswer>(CAPACITY);
const lastFiles = new Recent<string, readonly string[]>(CAPACITY);

/** A key for what affects git's answers besides files: trust, and some environment variables. */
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
 * Takes a snapshot of each file that is too fresh for its timestamp to be trusted, such as a ref just after a commit.
 * Its content can be, if it is read before git runs. `files` are those of the previous answer.
 */
function snapshotFresh(files: readonly string[], time: number): Map<string, string | undefined> {
  const fresh = files.filter((file) => {
    const found = calls.stat(file);
    return found && !hasSettled(found, time);
  });
  return new Map(fresh.map((file) => [file, snapshotOf(file)]));
}

/**
 * The inputs of a cached answer. This is kept out of `ask`, where a closure would keep all its variables, and so a
 * whole prompt, in memory.
 */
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

/** Asks git again in the background. The old answer serves meanwhile, since the new one is nearly always the same. */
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

/**
 * Returns the cached answer to `question`, or gets it from `find`. `question` must hold all that the answer depends on
 * besides files.
 */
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
  // A segment whose result is reused does not call this again, so the age is checked in a condition of that result.
  if (context.resident && renewWhenOld()) context.validWhile(renewWhenOld);
  return cached.answer as Answer<T>;
}
