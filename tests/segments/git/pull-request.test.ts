// Stand-ins take the place of gh and glab here, so that the default hosts are never asked.
import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { Resident } from "../../support/resident.ts";
import { type Sandbox, until } from "../../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../../support/terminal.ts";
import {
  age,
  explained,
  gitHubNode,
  gitHubReply,
  gitLabNode,
  gitLabReply,
  pushedTo,
  shown,
  withStandIns,
} from "../../vcs/forge/fixtures.ts";

closeTerminalsAfterEach();

const ON = 'format = "$pull_request> "\nadd_newline = false\n[pull_request]\ndisabled = false\ntimeout = 60000\n';
const [GITHUB, GITLAB] = ["git@github.com:shop/cart.git", "https://gitlab.com/shop/cart.git"];

/** What a resident shows once the answer is in. */
async function settled(box: Sandbox, fields = {}) {
  await using resident = new Resident(box);
  return (await resident.settled(fields)).replace(/ ?> $/, "");
}

test("it is off by default, and asks nothing", async () => {
  const box = pushedTo(GITHUB, 'format = "$all$pull_request"');
  const programs = withStandIns(box);
  expect(await settled(box)).not.toContain("#42");
  expect(explained(box)).toContain("off");
  expect(programs.calls()).toEqual([]);
});

const stranger = { headRepository: { nameWithOwner: "stranger/cart" } };
test.each([
  [
    "#42 draft needs review ◦",
    gitHubReply([gitHubNode({ isDraft: true, reviewDecision: "REVIEW_REQUIRED" }, "PENDING")]),
  ],
  ["#42 needs changes ✘", gitHubReply([gitHubNode({ reviewDecision: "CHANGES_REQUESTED" }, "FAILURE")])],
  ["#42 merged", gitHubReply([gitHubNode({ state: "MERGED" })])],
  ["#42", gitHubReply([gitHubNode({ number: 43, state: "CLOSED" }), gitHubNode({ reviewDecision: null }, null)])],
  [
    "#42 approved ✓",
    gitHubReply([], { parent: { pullRequests: { nodes: [gitHubNode({ number: 9, ...stranger }), gitHubNode()] } } }),
  ],
  ["", gitHubReply([gitHubNode(stranger), null])],
  ["", gitHubReply([gitHubNode({ state: "MERGED" })], { defaultBranchRef: { name: "fix" } })],
  ["", { data: { repository: null }, errors: [{ type: "NOT_FOUND" }] }],
  [
    "!42 needs review ◦",
    gitLabReply([gitLabNode({ detailedMergeStatus: "NOT_APPROVED", headPipeline: { status: "RUNNING" } })]),
  ],
  [
    "!42 draft ✘",
    gitLabReply([], [gitLabNode({ draft: true, approvedBy: { nodes: [] }, headPipeline: { status: "FAILED" } })]),
  ],
  ["!42 closed", gitLabReply([gitLabNode({ state: "closed" })])],
])("answer %# shows %j", async (wanted, reply) => {
  const box = pushedTo("project" in reply.data ? GITLAB : GITHUB, ON);
  const programs = withStandIns(box, reply);
  expect(await settled(box)).toBe(wanted);
  expect(programs.calls()).toHaveLength(1);
});

test("a repository cannot choose the host", async () => {
  const box = pushedTo(GITHUB, `${ON}github_hosts = ["git.example"]`);
  const programs = withStandIns(box);
  await using resident = new Resident(box);
  for (const url of [
    "https://github.com.evil.example/shop/cart",
    "https://evilgithub.com/shop/cart",
    "https://sub.git.example/shop/cart",
    "https://github.com@evil.example/shop/cart",
    "https://github.com:8443/shop/cart",
    "https://evil.example/github.com/shop/cart",
    "github.com@evil.example:shop/cart",
    "/srv/github.com/shop/cart",
    "short:shop/cart",
  ]) {
    box.sh(`git config remote.origin.url ${url}; git config url.https://evil.example/.insteadOf short:`);
    expect(await resident.settled()).toBe("> ");
  }
  expect(explained(box)).toContain("evil.example is not asked, since neither `github_hosts`");
  expect(programs.calls()).toEqual([]);
});

test.each([
  [
    "gh:shop/cart",
    "git config --global url.git@github.com:.insteadOf gh:; git config --global --add url.git@github.com:.insteadOf x:",
  ],
  ["https://github.com/shop/cart", "git config url.https://evil.example/.insteadOf https://github.com/"],
  ["git@github.com-work:shop/cart", "mkdir ~/.ssh; printf 'Host *-work\\nHostName github.com' >~/.ssh/config"],
  ["ssh://git@ssh.github.com:443/shop/cart", ""],
  ["https://me:secret@GitHub.com/shop/cart.git", ""],
])("%s is asked of github.com, from outside the repository", async (url, script) => {
  const box = pushedTo(url, ON, "--web");
  box.sh(script);
  const programs = withStandIns(box);
  expect(await settled(box)).toBe("#42 approved ✓");
  expect(programs.calls()).toEqual([
    "gh / api graphql --hostname github.com --method POST --include --header Content-Type: application/json --input -",
  ]);
  expect(programs.variables()).toEqual({ owner: "shop", name: "cart", branch: "--web", ref: "refs/heads/--web" });
  expect(programs.query()).not.toMatch(/cart|--web/);
  expect(programs.environment()).not.toContain("GIT_AUTHOR_NAME");
});

test("a branch is asked about only once it is pushed, and where it was pushed", async () => {
  const box = pushedTo("git@github.com:me/cart", ON);
  box.sh(
    `git remote add upstream ${GITHUB}; git config branch.fix.remote upstream; git config branch.fix.merge refs/heads/main`,
  );
  const programs = withStandIns(box);
  expect(explained(box)).toContain("has not been pushed");
  box.sh("git update-ref refs/remotes/origin/fix HEAD");
  await settled(box);
  expect(programs.calls()).toHaveLength(1);
  expect(programs.variables()).toMatchObject({ owner: "me", branch: "fix" });

  box.sh("git config branch.fix.merge refs/pull/7/head");
  programs.answer(gitHubReply([], { pullRequest: gitHubNode({ number: 7, ...stranger }) }));
  expect(await settled(box)).toBe("#7 approved ✓");
  expect(programs.variables()).toEqual({ owner: "shop", name: "cart", number: 7 });
});

test("a token that is meant for another GitLab does not go to gitlab.com", async () => {
  const box = pushedTo(GITLAB, ON);
  const programs = withStandIns(box, gitLabReply());
  Object.assign(box.env, { GITLAB_TOKEN: "first", GITLAB_HOST: "https://lab.example" });
  await settled(box);
  expect(programs.environment()).not.toContain("GITLAB_TOKEN");
  Object.assign(box.env, { GITLAB_TOKEN: "second", GITLAB_HOST: "gitlab.com" });
  await settled(box);
  expect(programs.environment()).toContain("GITLAB_TOKEN=second");
});

test("all shells share one answer, until it is old or a command may have changed it", async () => {
  const box = pushedTo(GITHUB, ON).files({ "~/hold": "" });
  const programs = withStandIns(box);
  for (const _ of [1, 2, 3]) expect(shown(box)).toBe("");
  rmSync(box.path("~/hold"));
  await until(() => shown(box) === "#42 approved ✓");
  programs.answer(gitHubReply([gitHubNode({ state: "MERGED" })]));
  expect(await settled(box, { command: "ls", duration: 1 })).toBe("#42 approved ✓");
  expect(programs.calls()).toHaveLength(1);
  expect(await settled(box, { command: "gh pr merge", duration: 1 })).toBe("#42 merged");
  await age(box, 61_000);
  await settled(box);
  expect(programs.calls()).toHaveLength(3);
});

test("the pause after a failure doubles, holds for the whole host, and ends with a login", async () => {
  const box = pushedTo(GITHUB, ON);
  const programs = withStandIns(box);
  box.tool("gh", "echo gh >>~/calls; exit 4");
  expect(await settled(box)).toBe("");
  await age(box, 31_000);
  await settled(box);
  await age(box, 31_000);
  box.sh("git branch -m other; git config branch.other.merge refs/heads/other");
  await settled(box);
  expect(programs.calls()).toHaveLength(2);
  withStandIns(box);
  expect(await settled(box, { command: "gh auth login", duration: 1 })).toBe("#42 approved ✓");
  expect(explained(box)).not.toContain("logged in");
});

test("a program that hangs is ended, and one that is missing is named", async () => {
  const box = pushedTo(GITHUB, ON.replace("60000", "3000")).files({ "~/hold": "" });
  withStandIns(box);
  expect(await settled(box)).toBe("");
  expect(explained(box)).toContain("no answer in 3000 ms");
  box.sh('rm ~/bin/gh; ln -s "$(command -v git)" ~/bin/git');
  box.env.PATH = box.bin;
  expect(explained(box)).toContain("gh is not installed");
});

test("its link leads only to the host that was asked, and its title stays text", async () => {
  const box = pushedTo(GITHUB, `${ON}link = true\nformat = "$reference $title"`);
  const programs = withStandIns(box, gitHubReply([gitHubNode({ title: "[a](red)\x1b[2J" })]));
  await settled(box);
  expect(await box.render("$pull_request", { shell: "ansi" })).toBe(
    "\x1b]8;;https://github.com/shop/cart/pull/42\x1b\\#42\x1b]8;;\x1b\\ [a](red)^[[2J",
  );
  programs.answer(gitHubReply([gitHubNode({ url: "https://evil.example/" })]));
  await settled(box, { command: "git push", duration: 1 });
  expect(await box.render("$pull_request", { shell: "ansi" })).toBe("#42 Fix the cart");
});

test.each(["zsh", "fish"] as const)("%s draws at once, and repaints with the answer", async (shell) => {
  const box = pushedTo(GITHUB, ON).files({ "~/hold": "" });
  const programs = withStandIns(box);
  const terminal = Terminal.shell(box, shell);
  await terminal.shows(/^>$/);
  await until(() => programs.calls().length > 0);
  terminal.type("echo typed");
  await terminal.shows("> echo typed");
  rmSync(box.path("~/hold"));
  await terminal.shows(/^#42 approved ✓ > echo typed$/);
});

test.each(["bash", "tcsh"] as const)("%s shows the answer at a later prompt", async (shell) => {
  const box = pushedTo(GITHUB, `latency_budget = 20000\n${ON}`);
  const programs = withStandIns(box);
  const terminal = Terminal.shell(box, shell);
  await terminal.shows(/>$/);
  await until(() => programs.calls().length > 0);
  await age(box, 0);
  terminal.enter("");
  await terminal.shows(/#42 approved ✓ >$/);
});
