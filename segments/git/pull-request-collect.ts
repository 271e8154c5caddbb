import type { Context } from "../../src/context/context.ts";
import { formatDuration } from "../../src/format/duration.ts";
import { linked, nested, type Value } from "../../src/format/value.ts";
import { siteOf } from "../../src/vcs/forge/address.ts";
import { FORGES, type ForgeKind, type PullRequest, type Question } from "../../src/vcs/forge/forge.ts";
import { type PublishedBranch, publishedBranch } from "../../src/vcs/forge/published-branch.ts";
import { ageOf, lastAnswer } from "../../src/vcs/forge/schedule.ts";
import { placeOf, readBranch } from "../../src/vcs/git/refs.ts";
import type { Repository } from "../../src/vcs/git/repository.ts";
import type { Collected } from "../define.ts";
import { explainSymbol } from "../vcs/symbols.ts";
import { type PullRequestOptions, pullRequest } from "./pull-request.ts";

type SymbolKey = PullRequest["state"] | NonNullable<PullRequest["review"]> | `checks_${PullRequest["checks"] & string}`;

/** The repository only picks among the user's hosts, by a name that matches exactly. */
function questionFor({ addresses, head }: PublishedBranch, options: PullRequestOptions): Question | undefined {
  const kinds = new Map<string, ForgeKind>([
    ...["github.com", ...options.github_hosts].map((site) => [site, "github"] as const),
    ...["gitlab.com", ...options.gitlab_hosts].map((site) => [site, "gitlab"] as const),
  ]);
  for (const address of addresses) {
    const kind = kinds.get(siteOf(address));
    // Neither program takes a port here. Its own config says where the host's API is.
    if (kind) return { kind, host: address.host, repository: address.path, head };
  }
  return undefined;
}

/** The page that the forge named, if it is on that forge. */
function pageOf({ url }: PullRequest, { host }: Question): string | undefined {
  const page = URL.parse(url);
  return page && /^https?:$/.test(page.protocol) && page.hostname === host ? page.origin + page.pathname : undefined;
}

/** A duration in its largest unit. */
function roughly(ms: number): string {
  return formatDuration(ms, false, " ").split(" ")[0] ?? "";
}

function describe(
  context: Context,
  found: PullRequest,
  question: Question,
  age: number,
  options: PullRequestOptions,
): Collected {
  const symbol = (key: SymbolKey | undefined): Value => {
    const meaning = key && pullRequest.legend?.[key];
    if (meaning) explainSymbol(context, options[key], `means that ${meaning}`);
    return key && nested(options[key]);
  };
  const page = options.link ? pageOf(found, question) : undefined;
  const isOpen = found.state === "open" || found.state === "draft";
  return {
    reference: linked(FORGES[question.kind]().sign + found.number, page),
    number: linked(found.number, page),
    title: found.title,
    state: symbol(found.state),
    review: symbol(isOpen ? found.review : undefined),
    checks: symbol(isOpen ? found.checks && `checks_${found.checks}` : undefined),
    age: age > options.stale_after ? nested(options.stale, { time: roughly(age) }) : undefined,
  };
}

export async function collectPullRequest(
  context: Context,
  repository: Repository,
  options: PullRequestOptions,
): Promise<Collected> {
  const hidden = (reason: string): undefined => void context.explain(reason);
  context.locate(placeOf(repository));
  const ref = await readBranch(context, repository);
  if (!ref) return hidden("HEAD is detached");
  const published = await publishedBranch(context, repository, ref);
  if (!published) return hidden("this branch has not been pushed under its own name, so nothing is asked");
  const question = questionFor(published, options);
  if (!question) {
    const address = published.addresses.at(-1);
    if (!address) return hidden("the branch's remote has no address on a site, so nothing is asked");
    return hidden(`${siteOf(address)} is not asked, since neither \`github_hosts\` nor \`gitlab_hosts\` lists it`);
  }
  const { program } = FORGES[question.kind]();
  if (!context.which(program)) return hidden(`${program} is not installed, and ${question.host} is asked through it`);
  const answer = lastAnswer(context, question, { maxAge: options.cache_time, timeout: options.timeout });
  if (!answer) return undefined;
  const age = ageOf(answer);
  const { pullRequest: found, isUnknownRepository } = answer.value;
  const source = `${question.host} answered ${roughly(age)} ago`;
  if (isUnknownRepository) return hidden(`${source} that it has no ${question.repository} for your account`);
  if (!found) return hidden(`${source} that this branch has no pull request`);
  context.explain(source);
  return describe(context, found, question, age, options);
}
