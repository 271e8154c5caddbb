// What all shells share through the cache: each question's last answer, and each host's back-off.
import type { Environment } from "../../system/environment.ts";
import type { Answer, Failure } from "./ask.ts";
import { FORGES, type Question } from "./forge.ts";

export interface BackOff {
  /** Absent once the host has answered again. */
  failure?: Failure;
  /** How many tries in a row have failed. */
  failures: number;
  /** For how many milliseconds the host is left alone. */
  pause: number;
}

export interface Records {
  /** An `Answer`. */
  answer: string;
  /** The time of the prompt that last had the question asked. */
  asked: string;
  /** A `BackOff`. */
  backOff: string;
}

const FIRST_PAUSE_MS = 30_000;
const LONGEST_PAUSE_MS = 15 * 60_000;
/** A host's own word on how long to wait is believed up to this. */
const LONGEST_WAIT_MS = 60 * 60_000;

/** The cache's keys for a question. Shells with different logins share nothing, since they may see different things. */
export function recordsOf({ kind, host, repository, head }: Question, env: Environment): Records {
  const account = JSON.stringify([kind, host, FORGES[kind]().loginVariables.map((name) => env[name])]);
  const question = `${account}\0${repository}\0${JSON.stringify(head)}`;
  return { answer: `forge answer\0${question}`, asked: `forge asked\0${question}`, backOff: `forge pause\0${account}` };
}

export function isFailure(outcome: Answer | Failure): outcome is Failure {
  return "cause" in outcome;
}

/** The pause doubles with each failure. */
export function backOffAfter(failure: Failure, last: BackOff | undefined): BackOff {
  const failures = (last?.failures ?? 0) + 1;
  const own = Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * 2 ** (failures - 1));
  return { failure, failures, pause: Math.max(own, Math.min(LONGEST_WAIT_MS, failure.wait ?? 0)) };
}
