import { listAt, textAt, valueAt } from "../../system/documents/documents.ts";
import type { Forge, PullRequest } from "./forge.ts";

const FIELDS = `fragment fields on PullRequest {
  number title url state isDraft reviewDecision
  headRepository { nameWithOwner }
  commits(last: 1) { nodes { commit { statusCheckRollup { state } } } }
}`;

const BY_NUMBER = `query($owner: String!, $name: String!, $number: Int!) {
  repository(owner: $owner, name: $name) { nameWithOwner pullRequest(number: $number) { ...fields } }
} ${FIELDS}`;

const NEWEST = "orderBy: { field: CREATED_AT, direction: DESC }";
/** The ref knows its pull requests in any repository, but is often deleted at the merge. Its name still finds them. */
const BY_BRANCH = `query($owner: String!, $name: String!, $branch: String!, $ref: String!) {
  repository(owner: $owner, name: $name) {
    nameWithOwner
    defaultBranchRef { name }
    ref(qualifiedName: $ref) { associatedPullRequests(states: OPEN, first: 5, ${NEWEST}) { nodes { ...fields } } }
    pullRequests(headRefName: $branch, first: 20, ${NEWEST}) { nodes { ...fields } }
    parent { pullRequests(headRefName: $branch, first: 20, ${NEWEST}) { nodes { ...fields } } }
  }
} ${FIELDS}`;

const STATES = new Map<unknown, PullRequest["state"]>([
  ["MERGED", "merged"],
  ["CLOSED", "closed"],
]);
const REVIEWS = new Map<unknown, PullRequest["review"]>([
  ["APPROVED", "approved"],
  ["CHANGES_REQUESTED", "changes_requested"],
  ["REVIEW_REQUIRED", "review_required"],
]);
const CHECKS = new Map<unknown, PullRequest["checks"]>([
  ["SUCCESS", "passed"],
  ["FAILURE", "failed"],
  ["ERROR", "failed"],
  ["PENDING", "pending"],
  ["EXPECTED", "pending"],
]);

function pullRequestOf(node: unknown): PullRequest {
  return {
    number: Number(valueAt(node, "number")),
    title: textAt(node, "title") ?? "",
    url: textAt(node, "url") ?? "",
    state: STATES.get(valueAt(node, "state")) ?? (valueAt(node, "isDraft") ? "draft" : "open"),
    review: REVIEWS.get(valueAt(node, "reviewDecision")),
    checks: CHECKS.get(valueAt(listAt(node, "commits", "nodes")[0], "commit", "statusCheckRollup", "state")),
  };
}

export const github: Forge = {
  program: "gh",
  sign: "#",
  loginVariables: ["GH_TOKEN", "GITHUB_TOKEN", "GH_ENTERPRISE_TOKEN", "GITHUB_ENTERPRISE_TOKEN", "GH_CONFIG_DIR"],
  environment: () => ({
    GH_NO_UPDATE_NOTIFIER: "1",
    GH_TELEMETRY: "false",
    GH_PROMPT_DISABLED: "1",
    GH_FORCE_TTY: undefined,
    GH_DEBUG: undefined,
  }),
  request: ({ repository, head: { branch, number } }) => {
    const [owner, ...rest] = repository.split("/");
    const names = { owner, name: rest.join("/") };
    return branch === undefined
      ? { query: BY_NUMBER, variables: { ...names, number } }
      : { query: BY_BRANCH, variables: { ...names, branch, ref: `refs/heads/${branch}` } };
  },
  read: (data, { head }) => {
    const repository = valueAt(data, "repository");
    // This is the name of today, even if the remote still has an earlier one.
    const name = textAt(repository, "nameWithOwner");
    if (!name) return undefined;
    if (head.branch === undefined) return { pullRequests: [pullRequestOf(valueAt(repository, "pullRequest"))] };
    const nodes = [
      ...listAt(repository, "ref", "associatedPullRequests", "nodes"),
      ...listAt(repository, "parent", "pullRequests", "nodes"),
      ...listAt(repository, "pullRequests", "nodes"),
    ];
    // Anyone's fork may have a branch of the same name.
    const own = nodes.filter((node) => textAt(node, "headRepository", "nameWithOwner") === name);
    return { pullRequests: own.map(pullRequestOf), defaultBranch: textAt(repository, "defaultBranchRef", "name") };
  },
};
