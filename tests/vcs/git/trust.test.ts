import { describe, expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { until } from "../../support/sandbox.ts";
import { ALL, clone, PLAIN_BRANCH, repository, residentPrompt, traceGit } from "./support.ts";

const EVERYTHING = `${ALL}$git_metrics$git_changes`;
const CONFIG = `${PLAIN_BRANCH}git_metrics.disabled = false\ngit_commit = { only_detached = false, tag_disabled = false }\n`;
const MARK = '"touch $HOME/ran; cat"';
/** A moved timestamp makes git read the file, through its filter. */
const filtered = (name: string) => `echo "a filter=${name}" >.git/info/attributes; touch -t 200101010000 a`;
const INNER = "git clone -q . inner; git add inner 2>&1; git commit -qm inner; cd inner";

describe.each([
  ["fsmonitor", `git config core.fsmonitor "touch $HOME/ran; false"`],
  ["clean filter", `git config filter.x.clean ${MARK}; ${filtered("x")}`],
  [
    "filter process",
    `git config filter.x.process "touch $HOME/ran"; git config filter.x.required true; ${filtered("x")}`,
  ],
  ["filter with = and . in its name", `git config filter.x=y.Z.clean ${MARK}; ${filtered("x=y.Z")}`],
  ["included filter", `git config -f .git/more filter.x.clean ${MARK}; git config include.path more; ${filtered("x")}`],
  [
    "filter included on a branch",
    `git config -f .git/more filter.x.clean ${MARK}; git config includeIf.onbranch:main.path more; ${filtered("x")}`,
  ],
  [
    "filter for one work tree",
    `git config extensions.worktreeConfig true; git config --worktree filter.x.clean ${MARK}; ${filtered("x")}`,
  ],
  ["filter in an unlisted submodule", `${INNER}; git config filter.x.clean ${MARK}; ${filtered("x")}`],
  [
    "filter two submodules down",
    `${INNER}; ${INNER.replaceAll("inner", "deep")}; git config filter.x.clean ${MARK}; ${filtered("x")}`,
  ],
  ["fsmonitor in a submodule", `${INNER}; git config core.fsmonitor "touch $HOME/ran; false"`],
])("a repository's %s", (_, script) => {
  test("runs only in trusted_paths", async () => {
    const box = repository(CONFIG);
    box.sh(script);
    await box.render(EVERYTHING, { env: { GIT_CONFIG: "/dev/null" } });
    await residentPrompt(box, EVERYTHING);
    box.sh("touch -t 200202020000 a");
    await residentPrompt(box, EVERYTHING);
    expect(existsSync(box.path("~/ran"))).toBe(false);
    await box.config(`trusted_paths = ["~/project"]\n${CONFIG}`).render(EVERYTHING);
    expect(existsSync(box.path("~/ran"))).toBe(true);
  });
});

test("a filter added under a running resident does not run", async () => {
  const box = repository(CONFIG);
  box.sh("git config include.path later");
  await residentPrompt(box, ALL);
  await residentPrompt(box, ALL);
  box.sh(`git config -f .git/later filter.x.clean ${MARK}; ${filtered("x")}`);
  await residentPrompt(box, ALL);
  expect(existsSync(box.path("~/ran"))).toBe(false);
});

test("a filter added between the check and the scan does not run", async () => {
  const box = repository(CONFIG);
  box.sh(`git clone -q . inner; git add inner 2>&1; git commit -qm inner; ${filtered("x")}`);
  const git = box.sh("command -v git").trim();
  box.tool(
    "git",
    `case $* in *ls-files*) ${git} -C ~/project config -f .git/config filter.x.clean ${MARK};; esac; exec ${git} "$@"`,
  );
  const { text, reasons } = await residentPrompt(box.config("git.watch = false"), "$git_status");
  expect(text).toBe("[⌀] ");
  expect(reasons).toContain("config changed after it was checked");
  expect(existsSync(box.path("~/ran"))).toBe(false);
});

test("a filter added just after git has listed the config does not run", async () => {
  const box = repository(CONFIG);
  box.sh(filtered("x"));
  const git = box.sh("command -v git").trim();
  const addFilter = `${git} config -f ~/project/.git/config filter.x.clean ${MARK}`;
  box.tool("git", `${git} "$@"; code=$?; case $* in *"config --list"*) ${addFilter};; esac; exit $code`);
  expect((await residentPrompt(box.config("git.watch = false"), "$git_status")).text).toBe("[⌀] ");
  expect(existsSync(box.path("~/ran"))).toBe(false);
});

test("a repository cannot borrow trust by naming a trusted work tree", async () => {
  const box = repository(`trusted_paths = ["~/mine"]\n${CONFIG}`);
  box.sh(`mkdir ~/mine; git config core.worktree ~/mine; git config core.fsmonitor "touch $HOME/ran; false"`);
  expect(await box.render("$git_status")).toBe("[✘] ");
  expect(existsSync(box.path("~/ran"))).toBe(false);
});

test("hooks, external diff and textconv do not run, and nothing in .git is written", async () => {
  const box = repository(CONFIG).tool("mark", "touch ~/ran");
  box.sh(`git config diff.external mark; git config diff.x.textconv mark; echo '* diff=x' >.git/info/attributes
    echo 1 >a; git add a; echo 2 >a; touch -t 200101010000 b; cp ~/bin/mark .git/hooks/post-index-change
    git config hook.x.event post-index-change; git config hook.x.command mark`);
  const listing = () => box.sh("find .git -exec ls -ldi {} +; cksum .git/index");
  const before = listing();
  expect(await box.render("$git_status$git_metrics$git_changes")).toBe("[!+] +2 -2 MM a");
  expect(existsSync(box.path("~/ran"))).toBe(false);
  expect(listing()).toBe(before);
});

test("the user's own filter runs, even when the repository defines one of the same name", async () => {
  const box = repository();
  box.sh(`git config --global filter.x.clean "tr a-z A-Z"; ${filtered("x")}; git commit -qam upper; touch a`);
  expect(await box.render("$git_status")).toBe("");
  box.sh(`git config filter.x.clean ${MARK}`);
  expect(await box.render("$git_status")).toBe("");
  expect(existsSync(box.path("~/ran"))).toBe(false);
});

test("a file that needs a withheld filter is unknown, not modified", async () => {
  const box = repository().files({ new: "" });
  box.sh(`git config filter.x.clean "tr a-z A-Z"; ${filtered("x")}; git commit -qam upper; touch a`);
  const { text, reasons } = await residentPrompt(box, "$git_status");
  expect(text).toBe("[?⌀] ");
  expect(reasons).toContain("trusted_paths");
  box.sh("echo edit >b");
  expect(await box.render("$git_changes")).toBe(" ⌀ a\n M b\n?? new");
});

describe("a partial clone", () => {
  const partialClone = (config: string, script: string) => {
    const box = repository(config).tool("mark", "touch ~/ran");
    box.sh(`seq 50 >a; git commit -qam long; git config uploadpack.allowFilter true
      git clone -q --no-checkout --filter=blob:none "file://$PWD" ~/partial; cd ~/partial; seq 49 >moved; git add moved
      ${script}`);
    return box.cd("~/partial");
  };

  test("never fetches, even when trusted", async () => {
    const box = partialClone(`trusted_paths = ["~"]\n${CONFIG}`, "git config remote.origin.uploadpack mark");
    expect(await box.render("$git_status$git_metrics$git_changes")).toBe("[✘+] D  a\nD  b\nD  dir/c\nA  moved");
    expect(existsSync(box.path("~/ran"))).toBe(false);
  });

  test.each([
    "git config remote.origin.uploadpack mark",
    "git config remote.origin.url ::x; git config alias.remote- '!mark'",
    "for key in credential.helper alias.remote-http; do git config $key '!mark'; done; git config fetch.bundleURI http://127.0.0.1:PORT/x",
  ])("runs nothing after %j, in a git that does not know GIT_NO_LAZY_FETCH", async (script) => {
    const challenge = { status: 401, headers: { "WWW-Authenticate": "Basic" } };
    using server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response("", challenge) });
    const box = partialClone(CONFIG, script.replace("PORT", server.port));
    box.tool("git", `unset GIT_NO_LAZY_FETCH; exec ${box.sh("command -v git").trim()} "$@"`);
    expect(await box.render("$git_status")).toBe("[✘+] ");
    expect(existsSync(box.path("~/ran"))).toBe(false);
  });
});

test.each(["", "git config core.repositoryFormatVersion 1; git config extensions.noop-v1 true"])(
  "a ref named like an option is not taken for one, after %j",
  async (script) => {
    const box = clone();
    box.sh(`${script}\ncp .git/refs/heads/main .git/--sort=none; echo 'ref: --sort=none' >.git/refs/heads/main`);
    expect(await residentPrompt(box, "$git_status")).toMatchObject({ text: "", reasons: "" });
  },
);

test("a link in .git does not bring a private file into the prompt", async () => {
  const box = repository('git_state.format = "$branch"').files({ "~/.netrc": "secret" });
  box.sh("git bisect start; chmod 600 ~/.netrc; ln -sf ~/.netrc .git/BISECT_START");
  const { text, reasons } = await residentPrompt(box, "$git_state");
  expect(text).toBe("");
  expect(reasons).toContain("links to a private file");
});

describe("with diff.ignoreSubmodules", () => {
  const withSubmodule = (level: string) => {
    const box = repository(CONFIG);
    box.sh(`git -c protocol.file.allow=always submodule -q add ./ inner; git commit -qm inner
      git config diff.ignoreSubmodules ${level}; cd inner; git commit -q --allow-empty -m moved
      git config filter.x.clean ${MARK}; echo "a filter=x" >.gitattributes; touch -t 200101010000 a`);
    return box;
  };

  test.each([
    ["dirty", "[!] +1 -1  M inner"],
    ["all", ""],
  ])("at %s, a one-shot prompt runs nothing in a submodule", async (level, expected) => {
    const box = withSubmodule(level);
    const commands = traceGit(box);
    expect(await box.render("$git_status$git_metrics$git_changes")).toBe(expected);
    expect(commands().join("\n")).not.toMatch(/ls-files|porcelain=2/);
    expect(existsSync(box.path("~/ran"))).toBe(false);
  });

  test.each([
    "git config submodule.inner.ignore none",
    "git config -f .gitmodules submodule.inner.Ignore none",
    "git config -f .gitmodules submodule.inner.ignore none; git add .gitmodules; rm .gitmodules",
  ])("a submodule that git enters after %j is still checked", async (script) => {
    const box = withSubmodule("all");
    box.sh(script);
    expect(await box.render("$git_changes")).toContain(" M inner");
    expect(existsSync(box.path("~/ran"))).toBe(false);
  });
});

test("staging a file does not have the resident list each submodule again", async () => {
  const box = repository("git.watch = false");
  box.sh(INNER);
  const commands = traceGit(box);
  await until(async () => {
    box.sh("echo more >>a; git add a");
    commands();
    await residentPrompt(box, "$git_status");
    return commands().filter((command) => command.startsWith("ls-files")).length === 1;
  });
});
