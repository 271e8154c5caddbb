// Decides when a forge is asked. That is done by a process of its own, which no prompt waits for, and which outlives a
// one-shot prompt.
import { awaitChange } from "../../context/awaited-changes.ts";
import type { CacheEntry } from "../../context/cache.ts";
import type { Context } from "../../context/context.ts";
import { formatDuration } from "../../format/duration.ts";
import type { Request } from "../../request/request.ts";
import { messageOf } from "../../system/errors.ts";
import { startDetachedSelf } from "../../system/processes/processes.ts";
import type { Answer, Failure } from "./ask.ts";
import { FORGES, type Question } from "./forge.ts";
import { type BackOff, type Records, recordsOf } from "./records.ts";
import type { ForgeTask } from "./task.ts";

export interface Timing {
  /** For how many milliseconds an answer is used before the question is asked again. */
  maxAge: number;
  timeout: number;
}

/** A command that may have made or changed a pull request, or logged in. */
const FORGE_COMMAND = /(^|[\s;&|(])((gh|glab) +(pr|mr|auth)|git +push)\b/;

function followsForgeCommand({ duration, lastCommand }: Request): boolean {
  return duration !== undefined && FORGE_COMMAND.test(lastCommand ?? "");
}

/** A clock that was set back must not make a record last for ever. */
export function ageOf({ written }: CacheEntry<unknown>): number {
  return Math.abs(Date.now() - written);
}

function describe({ cause, detail }: Failure, { kind, host }: Question): string {
  const { program } = FORGES[kind]();
  const words: Record<Failure["cause"], string> = {
    "not logged in": `${program} is not logged in to ${host}; run \`${program} auth login --hostname ${host}\``,
    offline: `offline: ${program} could not reach ${host}`,
    "rate-limited": `rate-limited by ${host}`,
    failed: `${program} got no answer from ${host}`,
  };
  return detail ? `${words[cause]} (${detail})` : words[cause];
}

/** Whether the host is being left alone after a failure. */
function isPaused(context: Context, question: Question, records: Records): boolean {
  const last = context.cache.read<BackOff>(records.backOff);
  if (!last?.value.failure) return false;
  const { failure, pause } = last.value;
  const left = pause - ageOf(last);
  context.explain(describe(failure, question));
  const mayBeMended = failure.cause !== "rate-limited" && followsForgeCommand(context.request);
  if (left <= 0 || (mayBeMended && last.written < context.request.now)) return false;
  context.explain(`it is not asked again for ${formatDuration(left + 999, false)}`);
  return true;
}

function startIfDue(context: Context, question: Question, records: Records, timing: Timing): void {
  const { cache, request, env } = context;
  if (isPaused(context, question, records)) return;
  const asked = cache.read<number>(records.asked);
  // A prompt may be rendered more than once, and asks only the first time.
  if (asked?.value === request.now) return;
  const answer = cache.read(records.answer);
  const endedAt = Math.max(answer?.written ?? 0, cache.read(records.backOff)?.written ?? 0);
  if (asked && asked.written > endedAt && ageOf(asked) < timing.timeout) return;
  if (answer && ageOf(answer) < timing.maxAge && !followsForgeCommand(request)) return;
  // With nowhere to note that it began, every prompt would begin another.
  if (!cache.write(records.asked, request.now)) {
    context.explain("nothing is asked, since the cache cannot be written");
    return;
  }
  try {
    const task: ForgeTask = { question, env, timeout: timing.timeout, wantedAt: request.now };
    const started = startDetachedSelf(["ask-forge"], JSON.stringify(task));
    if (context.resident) awaitChange(started.exited.then(() => true));
  } catch (error) {
    context.explain(`the process that asks could not be started: ${messageOf(error)}`);
  }
}

/** Gives the last answer to a question, however old, and has it asked again if that is due. */
export function lastAnswer(context: Context, question: Question, timing: Timing): CacheEntry<Answer> | undefined {
  context.validWhile(() => false); // Any prompt may be the one at which it is due.
  const records = recordsOf(question, context.env);
  startIfDue(context, question, records, timing);
  const answer = context.cache.read<Answer>(records.answer);
  if (!answer) context.explain(`${question.host} has not answered yet`);
  return answer;
}
