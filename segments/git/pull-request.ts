import {
  flag,
  format,
  listOf,
  milliseconds,
  type OptionsOf,
  type OptionType,
  option,
  style,
  TEXT,
} from "../../config/options.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { shownRepository } from "./shared.ts";

const HOST: OptionType<string> = {
  ...TEXT,
  name: "a host",
  read: (value, report) => {
    if (typeof value === "string" && /^[a-z0-9][a-z0-9.-]*(:\d{1,5})?$/i.test(value)) return value.toLowerCase();
    report("expected the name of one host, such as git.example.com, with no https:// and no wildcard");
    return undefined;
  },
};

const options = {
  format: format("[$symbol$reference( $state)( $review)( $checks)( $age)]($style) ", "Its format"),
  symbol: format("", "Its symbol"),
  style: style("bold cyan", "Its style"),
  open: format("", "`$state` of an open pull request"),
  draft: format("draft", "`$state` of a draft"),
  merged: format("merged", "`$state` once it is merged"),
  closed: format("closed", "`$state` once it is closed without a merge"),
  approved: format("[approved](green)", "`$review` when it is approved"),
  changes_requested: format("[needs changes](red)", "`$review` when a reviewer has asked for changes"),
  review_required: format("needs review", "`$review` while it lacks an approval that it needs"),
  checks_passed: format("[✓](green)", "`$checks` when all have passed"),
  checks_failed: format("[✘](red)", "`$checks` when one has failed"),
  checks_pending: format("[◦](yellow)", "`$checks` while they have not finished"),
  stale: format("\\($time ago\\)", "`$age` of an old answer, in which `$time` is such as `12m` or `3h`"),
  stale_after: milliseconds(300_000, "Show the age of an answer that is older than this"),
  cache_time: milliseconds(
    60_000,
    "Ask again at the first prompt after this long, or after `git push`, `gh pr` or `glab mr`",
  ),
  link: flag(false, "Make `$reference` and `$number` links to its web page, in terminals that have links"),
  github_hosts: option(listOf(HOST), [], "The hosts that `gh` may ask, besides github.com"),
  gitlab_hosts: option(listOf(HOST), [], "The hosts that `glab` may ask, besides gitlab.com"),
  timeout: milliseconds(15_000, "Give up on `gh` or `glab` after this long"),
  disabled: OFF_BY_DEFAULT,
};

export type PullRequestOptions = OptionsOf<typeof options>;

export const pullRequest = defineSegment({
  name: "pull_request",
  system: "git",
  about: "The branch's pull request on GitHub or GitLab, with its review and checks. It asks through `gh` or `glab`",
  options,
  variables: {
    reference: "Its number as the site writes it: `#42` on GitHub, and `!42` on GitLab",
    number: "Its number alone",
    title: "Its title",
    state: "`open`, `draft`, `merged` or `closed`",
    review: "`approved`, `changes_requested` or `review_required`, until it is merged or closed",
    checks: "`checks_passed`, `checks_failed` or `checks_pending`, until it is merged or closed",
    age: "`stale`, when the answer is older than `stale_after`",
  },
  legend: {
    draft: "the pull request is a draft",
    merged: "the pull request has been merged",
    closed: "the pull request was closed without a merge",
    approved: "the pull request is approved",
    changes_requested: "a reviewer has asked for changes",
    review_required: "the pull request lacks an approval that it needs",
    checks_passed: "its checks have passed",
    checks_failed: "one of its checks has failed",
    checks_pending: "its checks have not finished",
  },
  dependsOn: "files",
  collect: (context, chosen) => {
    const repository = shownRepository(context);
    if (!repository) return undefined;
    const { collectPullRequest } = require<typeof import("./pull-request-collect.ts")>("./pull-request-collect.ts");
    return collectPullRequest(context, repository, chosen);
  },
});
