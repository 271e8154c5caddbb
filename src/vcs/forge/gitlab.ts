import { listAt, textAt, valueAt } from "../../system/documents/documents.ts";
import type { Environment } from "../../system/environment.ts";
import type { Forge, PullRequest } from "./forge.ts";

const FIELDS = `fragment fields on MergeRequest {
  iid title webUrl state draft approved detailedMergeStatus
  approvedBy(first: 1) { nodes { id } }
  sourceProject { fullPath }
  headPipeline { status }
}`;

const BY_NUMBER = `query($path: ID!, $number: String!) {
  currentUser { id }
  project(fullPath: $path) { fullPath mergeRequest(iid: $number) { ...fields } }
} ${FIELDS}`;

/** A project lists only the merge requests that lead into it, so those from a fork are found through their author. */
const BY_BRANCH = `query($path: ID!, $branch: String!) {
  currentUser { id authoredMergeRequests(sourceBranches: [$branch], first: 10) { nodes { ...fields } } }
  project(fullPath: $path) {
    fullPath
    repository { rootRef }
    mergeRequests(sourceBranches: [$branch], first: 10) { nodes { ...fields } }
  }
} ${FIELDS}`;

const TOKENS = ["GITLAB_TOKEN", "GITLAB_ACCESS_TOKEN", "OAUTH_TOKEN"];

const CHECKS: readonly (readonly [statuses: RegExp, checks: PullRequest["checks"]])[] = [
  [/^SUCCESS$/, "passed"],
  [/^(FAILED|CANCEL)/, "failed"],
  [/^(CREATED|WAITING|PREPARING|PENDING|RUNNING|SCHEDULED|MANUAL)/, "pending"],
];

function reviewOf(node: unknown): PullRequest["review"] {
  const status = valueAt(node, "detailedMergeStatus");
  if (status === "REQUESTED_CHANGES") return "changes_requested";
  if (status === "NOT_APPROVED") return "review_required";
  // Where no approval is needed, `approved` can hold before anyone has looked.
  return valueAt(node, "approved") && listAt(node, "approvedBy", "nodes").length > 0 ? "approved" : undefined;
}

function pullRequestOf(node: unknown): PullRequest {
  const state = valueAt(node, "state");
  return {
    number: Number(valueAt(node, "iid")),
    title: textAt(node, "title") ?? "",
    url: textAt(node, "webUrl") ?? "",
    state: state === "merged" || state === "closed" ? state : valueAt(node, "draft") ? "draft" : "open",
    review: reviewOf(node),
    checks: CHECKS.find(([statuses]) => statuses.test(textAt(node, "headPipeline", "status") ?? ""))?.[1],
  };
}

/** glab sends the environment's token to any host. One that is meant for another must not go where a repository points. */
function withoutOtherHostsLogin(host: string, env: Environment): Environment {
  const usual = env.GITLAB_HOST || env.GITLAB_URI || env.GL_HOST || env.GITLAB_URL || host;
  if (usual.toLowerCase().replace(/^https?:\/\/|[:/].*/g, "") === host) return {};
  return Object.fromEntries([...TOKENS, "GITLAB_API_HOST"].map((name) => [name, undefined]));
}

export const gitlab: Forge = {
  program: "glab",
  sign: "!",
  loginVariables: [...TOKENS, "GLAB_CONFIG_DIR"],
  environment: (host, env) => ({
    ...withoutOtherHostsLogin(host, env),
    // Older versions know only the second name.
    GLAB_CHECK_UPDATE: "false",
    CHECK_UPDATE: "false",
    GLAB_SEND_TELEMETRY: "false",
    GLAB_DEBUG_HTTP: undefined,
  }),
  request: ({ repository: path, head: { branch, number } }) =>
    branch === undefined
      ? { query: BY_NUMBER, variables: { path, number: String(number) } }
      : { query: BY_BRANCH, variables: { path, branch } },
  read: (data, { head }) => {
    // With no token, glab asks all the same.
    if (!valueAt(data, "currentUser")) return "not logged in";
    const project = valueAt(data, "project");
    const path = textAt(project, "fullPath");
    if (!path) return undefined;
    if (head.branch === undefined) return { pullRequests: [pullRequestOf(valueAt(project, "mergeRequest"))] };
    const nodes = [
      ...listAt(project, "mergeRequests", "nodes"),
      ...listAt(data, "currentUser", "authoredMergeRequests", "nodes"),
    ];
    const own = nodes.filter((node) => textAt(node, "sourceProject", "fullPath") === path);
    return { pullRequests: own.map(pullRequestOf), defaultBranch: textAt(project, "repository", "rootRef") };
  },
};
