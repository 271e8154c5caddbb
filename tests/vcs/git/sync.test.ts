import { expect, test } from "bun:test";
import { existsSync, readdirSync } from "node:fs";
import { IS_ROOT } from "../../support/ordinary-user.ts";
import { type Sandbox, until } from "../../support/sandbox.ts";
import { ALL, clone, PLAIN_BRANCH, residentPrompt } from "./support.ts";

const ON = `${PLAIN_BRANCH}remote_sync.enabled = true\n`;
const PUSH =
  "git -C ~/remote.git update-ref refs/heads/main $(git -C ~/remote.git commit-tree -p main -m next main^{tree})";

const print = (box: Sandbox) => box.prompt(["print", "--wait", "--shell", "plain", "--format", ALL]).stdout;
const outcome = (box: Sandbox) =>
  until(async () => /remote sync, .*?: (.*)/.exec((await residentPrompt(box, ALL)).reasons)?.[1]);

/** Has every fetch leave a line, and wait while `~/hold` exists. */
function countFetches(box: Sandbox) {
  box
    .files({ "~/fetches": "" })
    .tool("serve", 'echo >>~/fetches; while [ -e ~/hold ]; do sleep 0.02; done; exec git upload-pack "$@"');
  box.sh("git config --global remote.origin.uploadpack serve");
  const isIdle = () => !readdirSync(box.path("~/.cache/prompt")).some((name) => name.endsWith(".lock"));
  const count = () => Bun.file(box.path("~/fetches")).size;
  return { count, reach: (wanted: number) => until(() => count() >= wanted && isIdle()) };
}

test("is off by default; once on, a one-shot prompt fetches in the background", async () => {
  const box = clone(PLAIN_BRANCH);
  const fetches = countFetches(box);
  box.sh(PUSH);
  expect(print(box)).toBe("main ");
  box.config(ON).files({ "~/hold": "" });
  expect(print(box)).toBe("main ");
  box.sh("rm ~/hold");
  await until(() => print(box) === "main [⇣] ");
  expect(fetches.count()).toBe(1);
  expect(existsSync(box.path(".git/FETCH_HEAD"))).toBe(false);
});

test.each([
  ["remote_sync.minutes = 15", [0, 1, 14, 15, 16], 2],
  ["remote_sync.minutes = 0\nremote_sync.prompts = 3", [0, 20, 20, 40, 60], 2],
])("with %j, prompts at minutes %j sync at the first and the fourth", async (config, minutes, total) => {
  const box = clone(ON + config);
  const fetches = countFetches(box);
  const distinct = [...new Set(minutes)];
  for (const minute of minutes) {
    await box.render(ALL, { now: minute * 60_000 });
    const expected = distinct.indexOf(minute) < 3 ? 1 : total;
    await fetches.reach(expected);
    expect(fetches.count()).toBe(expected);
  }
});

test("one runs at a time across shells", async () => {
  const box = clone(ON).files({ "~/hold": "" });
  const fetches = countFetches(box);
  print(box);
  await until(fetches.count);
  const request = { directory: box.directory, env: box.env };
  const task = { request, kind: "git", root: box.directory, key: `sync\0git\0${box.path(".git")}` };
  expect(box.prompt(["sync"], { input: JSON.stringify(task) }).code).toBe(0);
  box.sh("rm ~/hold");
  expect(await outcome(box)).toBe("done");
  expect(fetches.count()).toBe(1);
});

test("a fetch that hangs is ended", async () => {
  const box = clone(`${ON}remote_sync.timeout = 300`).files({ "~/hold": "" });
  countFetches(box);
  expect(await outcome(box)).toBe("ended at its timeout of 300 ms");
});

test.each([
  ["git config remote.origin.uploadpack mark", "remote.*.uploadpack"],
  [
    "git config core.sshCommand mark; git config ssh.variant ssh; git remote set-url origin localhost:x",
    "core.sshcommand",
  ],
  ["cp ~/bin/mark ~/bin/git-remote-mark; git remote set-url origin mark::x", "remote.*.url"],
  ["cp ~/bin/mark .git/hooks/reference-transaction", "the hook reference-transaction"],
])("after %j, only a trusted repository is synced", async (script, name) => {
  const box = clone(ON).tool("mark", "touch ~/ran; exit 1");
  box.sh(`${PUSH}; ${script}`);
  expect(await outcome(box)).toBe(`skipped, since the repository defines ${name} and is not in trusted_paths`);
  expect(existsSync(box.path("~/ran"))).toBe(false);
  box.env.XDG_CACHE_HOME = box.path("~/other-cache");
  await outcome(box.config(`trusted_paths = ["~/project"]\n${ON}`));
  expect(existsSync(box.path("~/ran"))).toBe(true);
});

test("a remote that would overwrite local branches is not fetched", async () => {
  const box = clone(ON);
  box.sh("git config remote.origin.fetch '+refs/*:refs/*'");
  expect(await outcome(box)).toContain("would change local refs");
});

test("a group of remotes does not stand in for the remote", async () => {
  const box = clone(ON).tool("mark", "touch ~/ran");
  box.sh("git config remotes.origin '--upload-pack=mark other'");
  expect(await outcome(box)).toBe("skipped, since a group of remotes has the remote's name");
  expect(existsSync(box.path("~/ran"))).toBe(false);
});

test("a remote whose address is emptied is not fetched by its name", async () => {
  const box = clone(ON).tool("git-remote-mark", "touch ~/ran");
  box.sh("git config branch.main.remote mark::x; git config remote.mark::x.url ''");
  box.sh("git config remote.mark::x.fetch '+refs/heads/*:refs/remotes/origin/*'");
  expect(await outcome(box)).toBe("done");
  expect(existsSync(box.path("~/ran"))).toBe(false);
});

test("the credential helper that Apple's git lists with an unknown scope is not the repository's", async () => {
  const box = clone(ON);
  const entry = "unknown\\0file:/gitconfig\\0credential.helper\\nosxkeychain\\0";
  box.tool("git", `case $* in *--show-scope*) printf '${entry}';; esac; exec ${box.sh("command -v git").trim()} "$@"`);
  expect(await outcome(box)).toBe("done");
});

test("no password is asked for, and the address stays out of the cache", async () => {
  const challenge = { status: 401, headers: { "WWW-Authenticate": "Basic" } };
  using server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response("", challenge) });
  const box = clone(ON).tool("ask", "touch ~/asked");
  box.sh(
    `git remote set-url origin "http://it's-secret@127.0.0.1:${server.port}/x"; git config --global core.askPass ask`,
  );
  Object.assign(box.env, { GIT_ASKPASS: "ask", SSH_ASKPASS: "ask" });
  expect(await outcome(box)).toMatch(/terminal prompts disabled|unable to get password/);
  expect(existsSync(box.path("~/asked"))).toBe(false);
  expect(box.sh("cat ~/.cache/prompt/*.json")).not.toContain("secret");
});

test.skipIf(!IS_ROOT)("root does not fetch into a user's repository (needs root)", async () => {
  const box = clone(ON);
  box.sh(`${PUSH}; git config --global safe.directory '*'; chown -R 12345 .`);
  print(box);
  expect(await outcome(box)).toContain("root would leave its files");
  expect(box.sh("find . -user 0")).toBe("");
});
