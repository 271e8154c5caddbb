import { Cache } from "../../context/cache.ts";
import type { Environment } from "../../system/environment.ts";
import { askForge, type Failure } from "./ask.ts";
import type { Question } from "./forge.ts";
import { type BackOff, backOffAfter, isFailure, recordsOf } from "./records.ts";

export interface ForgeTask {
  question: Question;
  env: Environment;
  timeout: number;
  /** The time of the prompt that wants the answer. */
  wantedAt: number;
}

/** How long the lock outlasts the timeout, so that a program that was ended has time to exit. */
const LOCK_GRACE_MS = 5000;

/** Asks one question into the cache, unless another process is at it, or has just done so. */
export async function runForgeTask({ question, env, timeout, wantedAt }: ForgeTask): Promise<void> {
  const cache = new Cache(env);
  const records = recordsOf(question, env);
  const release = cache.lock(records.answer, timeout + LOCK_GRACE_MS);
  if (!release) return;
  try {
    const answeredAt = cache.read(records.answer)?.written ?? 0;
    if (answeredAt > wantedAt && answeredAt <= Date.now()) return;
    const outcome = await askForge(question, env, timeout).catch(
      (): Failure => ({ cause: "failed", detail: "the program could not be run, or printed too much" }),
    );
    const last = cache.read<BackOff>(records.backOff)?.value;
    if (isFailure(outcome)) cache.write(records.backOff, backOffAfter(outcome, last));
    else {
      cache.write(records.answer, outcome);
      if (last?.failure) cache.write(records.backOff, { failures: 0, pause: 0 } satisfies BackOff);
    }
  } finally {
    release();
  }
}
