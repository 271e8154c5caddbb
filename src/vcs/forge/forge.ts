// What is asked of a forge, and what it answers, whichever forge it is.
import type { Environment } from "../../system/environment.ts";
import type { Head } from "./published-branch.ts";

export interface PullRequest {
  number: number;
  title: string;
  /** The address of its web page, as the forge gives it. */
  url: string;
  state: "open" | "draft" | "merged" | "closed";
  review?: "approved" | "changes_requested" | "review_required";
  checks?: "passed" | "failed" | "pending";
}

export interface Question {
  kind: ForgeKind;
  /** One of the hosts that the user allows. */
  host: string;
  repository: string;
  head: Head;
}

/** The pull requests that come from a branch. */
export interface Candidates {
  /** The newest first. */
  pullRequests: PullRequest[];
  defaultBranch?: string;
}

export interface Forge {
  program: string;
  /** Stands before a pull request's number. */
  sign: string;
  /** The variables that choose the account that asks. */
  loginVariables: readonly string[];
  /** What to change in the program's environment. */
  environment(host: string, env: Environment): Environment;
  /** A GraphQL request. Names go in its variables, and never in its text. */
  request(question: Question): { query: string; variables: Record<string, unknown> };
  /** Reads the `data` of the reply. Gives nothing if the repository is not there. */
  read(data: unknown, question: Question): Candidates | "not logged in" | undefined;
}

export const FORGES = {
  github: (): Forge => require<typeof import("./github.ts")>("./github.ts").github,
  gitlab: (): Forge => require<typeof import("./gitlab.ts")>("./gitlab.ts").gitlab,
};

export type ForgeKind = keyof typeof FORGES;
