import { readdirSync, readFileSync } from "node:fs";
import { Sandbox, until } from "../../support/sandbox.ts";

/** A repository whose branch has been pushed to this address. Nothing is ever fetched from it. */
export function pushedTo(url: string, config = "", branch = "fix") {
  const box = new Sandbox(config);
  const script = `git init -qb main; git commit -qm one --allow-empty
    git update-ref "refs/heads/$BRANCH" HEAD; git symbolic-ref HEAD "refs/heads/$BRANCH"
    git config remote.origin.url "$URL"
    git config "branch.$BRANCH.remote" origin; git config "branch.$BRANCH.merge" "refs/heads/$BRANCH"`;
  const { code, stderr } = box.run(["sh", "-ec", script], { env: { URL: url, BRANCH: branch } });
  if (code !== 0) throw new Error(stderr);
  return box;
}

export function gitHubNode(fields = {}, checks: string | null = "SUCCESS") {
  return {
    number: 42,
    title: "Fix the cart",
    url: "https://github.com/shop/cart/pull/42",
    state: "OPEN",
    isDraft: false,
    reviewDecision: "APPROVED",
    headRepository: { nameWithOwner: "shop/cart" },
    commits: { nodes: [{ commit: { statusCheckRollup: checks && { state: checks } } }] },
    ...fields,
  };
}

export function gitHubReply(nodes = [gitHubNode()], fields = {}) {
  const repository = { nameWithOwner: "shop/cart", defaultBranchRef: { name: "main" }, ref: null, parent: null };
  return { data: { repository: { ...repository, pullRequests: { nodes }, ...fields } } };
}

export function gitLabNode(fields = {}) {
  return {
    iid: "42",
    title: "Fix the cart",
    webUrl: "https://gitlab.com/shop/cart/-/merge_requests/42",
    state: "opened",
    draft: false,
    approved: true,
    detailedMergeStatus: "MERGEABLE",
    approvedBy: { nodes: [{ id: "1" }] },
    sourceProject: { fullPath: "shop/cart" },
    headPipeline: { status: "SUCCESS" },
    ...fields,
  };
}

export function gitLabReply(nodes = [gitLabNode()], authored = []) {
  return {
    data: {
      currentUser: { id: "1", authoredMergeRequests: { nodes: authored } },
      project: { fullPath: "shop/cart", repository: { rootRef: "main" }, mergeRequests: { nodes } },
    },
  };
}

/** Puts stand-ins for gh and glab first on PATH. They note each call, wait while `~/hold` exists, and give `reply`. */
export function withStandIns(box: Sandbox, reply: unknown = gitHubReply()) {
  const script = `cat >~/input; env >~/environment; echo "$(basename "$0") $(pwd -P) $*" >>~/calls
    while [ -e ~/hold ]; do sleep 0.02; done; cat ~/response`;
  const read = (name: string) => readFileSync(box.path(name), "utf8");
  const answer = (body: unknown) => box.files({ "~/response": `HTTP/1.1 200 OK\nA: b\r\n\r\n${JSON.stringify(body)}` });
  answer(reply).files({ "~/calls": "" }).tool("gh", script).tool("glab", script);
  return {
    answer,
    calls: () => read("~/calls").split("\n").filter(Boolean),
    variables: () => JSON.parse(read("~/input")).variables,
    query: () => JSON.parse(read("~/input")).query,
    environment: () => read("~/environment"),
  };
}

export function explained(box: Sandbox, ...flags: string[]) {
  const { reasons } = JSON.parse(box.prompt(["explain", "pull_request", "--json", ...flags]).stdout);
  return reasons.map(({ message }) => message).join("\n");
}

export function shown(box: Sandbox, ...flags: string[]) {
  return box.prompt(["print", "--wait", "--shell", "plain", "--format", "$pull_request", ...flags]).stdout.trim();
}

export function cacheFiles(box: Sandbox) {
  return readdirSync(box.path("~/.cache/prompt")).map((name) => box.path(`~/.cache/prompt/${name}`));
}

/** Makes all that is cached older, as time would. */
export async function age(box: Sandbox, ms: number) {
  await until(() => !cacheFiles(box).some((path) => path.endsWith(".lock")));
  for (const path of cacheFiles(box).filter((each) => each.endsWith(".json"))) {
    const entry = JSON.parse(readFileSync(path, "utf8"));
    box.files({ [path]: JSON.stringify({ ...entry, written: entry.written - ms }) });
  }
}
