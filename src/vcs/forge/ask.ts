// Asks a forge through its own program, which holds the login. We never see a token.
import { listAt, textAt, valueAt } from "../../system/documents/documents.ts";
import type { Environment } from "../../system/environment.ts";
import { orNothing } from "../../system/files/file-calls.ts";
import { MIB } from "../../system/limits.ts";
import { findExecutable } from "../../system/processes/executables.ts";
import { type Finished, startProcess } from "../../system/processes/processes.ts";
import { NO_QUESTIONS } from "../sync.ts";
import { type Candidates, FORGES, type PullRequest, type Question } from "./forge.ts";

/** Why a host gave no answer. It is cached, so it never quotes the program, whose words may hold a secret. */
export interface Failure {
  cause: "not logged in" | "offline" | "rate-limited" | "failed";
  detail?: string;
  /** How long the host asks us to wait, in milliseconds. */
  wait?: number;
}

export interface Answer {
  pullRequest?: PullRequest;
  /** Set when the host does not show the repository to this account. */
  isUnknownRepository?: boolean;
}

interface Response {
  status: number;
  header: (name: string) => string | undefined;
  body: unknown;
}

/** gh's exit status when it has no login. */
const NEEDS_LOGIN = 4;
const NETWORK_ERROR = /\bdial \w+|error connecting|no such host|timeout|connection re(set|fused)|unreachable|\bEOF\b/i;
const LONGEST_TITLE = 256;

function parseResponse(output: string): Response | undefined {
  const [, status, headers = "", body = ""] = /^HTTP\/\S+ (\d+)(.*?)\r?\n\r?\n(.*)/s.exec(output) ?? [];
  const header = (name: string): string | undefined => new RegExp(`^${name}: *(\\S+)`, "im").exec(headers)?.[1];
  return status ? { status: Number(status), header, body: orNothing(() => JSON.parse(body)) } : undefined;
}

function rateLimit({ status, header, body }: Response): Failure | undefined {
  const complaints = [body, ...listAt(body, "errors")].map((each) => textAt(each, "message") ?? "");
  if (status !== 429 && !complaints.some((message) => /rate limit/i.test(message))) return undefined;
  const isUsedUp = header("(?:x-)?ratelimit-remaining") === "0";
  const untilReset = isUsedUp ? Number(header("(?:x-)?ratelimit-reset")) * 1000 - Date.now() : 0;
  return { cause: "rate-limited", wait: Number(header("retry-after")) * 1000 || untilReset || undefined };
}

function chosen({ pullRequests, defaultBranch }: Candidates, { head }: Question): PullRequest | undefined {
  const valid = pullRequests.filter(({ number }) => Number.isInteger(number) && number > 0);
  const open = valid.find(({ state }) => state === "open" || state === "draft");
  // The default branch lives on long after a pull request from it has ended.
  const found = open ?? (defaultBranch !== undefined && head.branch === defaultBranch ? undefined : valid[0]);
  return found && { ...found, title: found.title.slice(0, LONGEST_TITLE) };
}

function outcomeOf({ code, stdout, stderr }: Finished, question: Question): Answer | Failure {
  const response = parseResponse(stdout);
  if (!response) {
    if (code === NEEDS_LOGIN || /auth login|oauth2|\b401\b/.test(stderr)) return { cause: "not logged in" };
    if (/x509|certificate/.test(stderr)) return { cause: "failed", detail: "its certificate is not trusted" };
    return NETWORK_ERROR.test(stderr) ? { cause: "offline" } : { cause: "failed", detail: `exit status ${code}` };
  }
  if (response.status === 401) return { cause: "not logged in" };
  const limit = rateLimit(response);
  if (limit) return limit;
  // Errors may come with the data, as for checks that the token may not see.
  const data = valueAt(response.body, "data");
  if (!data) {
    const detail = response.status === 200 ? "it did not understand the query" : `HTTP status ${response.status}`;
    return { cause: "failed", detail };
  }
  const found = FORGES[question.kind]().read(data, question);
  if (found === "not logged in") return { cause: found };
  return found ? { pullRequest: chosen(found, question) } : { isUnknownRepository: true };
}

/** The program runs in `/` and without git's variables, so that it finds no repository whose config it would obey. */
export async function askForge(question: Question, shellEnv: Environment, timeout: number): Promise<Answer | Failure> {
  const forge = FORGES[question.kind]();
  const program = findExecutable(forge.program, shellEnv);
  if (!program) return { cause: "failed", detail: `${forge.program} is not installed` };
  const env = {
    ...Object.fromEntries(Object.entries(shellEnv).filter(([name]) => !/^(GIT_|CLICOLOR|DEBUG$)/.test(name))),
    ...NO_QUESTIONS,
    ...forge.environment(question.host, shellEnv),
    NO_COLOR: "1",
    PWD: "/",
  };
  const flags = ["--method", "POST", "--include", "--header", "Content-Type: application/json", "--input", "-"];
  // The repository's names go on standard input, where none can be taken for a flag, a file or a placeholder.
  const input = JSON.stringify(forge.request(question));
  const command = [program, "api", "graphql", "--hostname", question.host, ...flags];
  const running = startProcess(command, { directory: "/", env, input, limit: MIB });
  let isLate = false;
  const timer = setTimeout(() => {
    isLate = true;
    running.end();
  }, timeout);
  const finished = await running.finished.finally(() => clearTimeout(timer));
  return isLate ? { cause: "offline", detail: `no answer in ${timeout} ms` } : outcomeOf(finished, question);
}
