// What each command of a working day costs, as the git commands that the next prompt runs.
import { describe, expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { plain } from "../../support/resident.ts";
import { type Sandbox, until } from "../../support/sandbox.ts";
import { CONFIG, FORMAT, promptByGit } from "./oracle.ts";
import {
  atRest,
  endHelpersAfterEach,
  hasMonitorDaemon,
  METHODS,
  openShell,
  withKeepers,
  withMonitorDaemon,
  withoutGit,
} from "./shells.ts";
import { canWatch, clone, residentPrompt, THOUSAND_FILES, traceGit } from "./support.ts";

endHelpersAfterEach();

const DAY = [
  "echo longer >dir/c",
  "echo C >dir/c~; mv dir/c~ dir/c",
  ": >dir/new",
  "git add dir",
  "git commit -qm work",
  "git push -q",
  "git switch -qc other; git push -qu origin other",
  "mkdir -p new/deep; seq 9 >new/deep/x",
  "git add -A",
  "git commit -qm more",
  "git mv new/deep/x dir/y",
  "git stash -q",
  "git stash pop -q",
  "git reset -q --hard",
  "echo '*.o' >dir/.gitignore; for n in $(seq 150); do : >dir/$n.o; done",
  "echo '!1.o' >>dir/.gitignore",
  "git switch -q main; echo 1 >dir/new; git commit -qam one",
  "git merge -q --no-edit other",
  "git reset -q --soft HEAD~",
  "git reset -q --hard; git switch -q other; echo 2 >dir/new; git commit -qam two",
  "git rebase -q main || :",
  "echo 3 >dir/new; git add dir/new",
  "GIT_EDITOR=true git rebase --continue",
  "git pull -q --no-rebase --no-edit -X ours",
  "git add -N dir/.gitignore; chmod +x a; rm b; ln -s a b",
];
const TREES = {
  "a plain tree": "",
  "text=auto, version 4 and core.ignoreCase": `echo '* text=auto' >.gitattributes; git add .; git commit -qm auto
    git update-index --index-version 4; git config core.ignoreCase true`,
};

function start(method: keyof typeof METHODS, script = "", config = "git.rescan_interval = 3600000") {
  const box = withKeepers(clone(`format = "${FORMAT}"\nadd_newline = false\n${METHODS[method]}\n${config}\n${CONFIG}`));
  box.sh(script);
  if (method === "fsmonitor") withMonitorDaemon(box);
  const commands = traceGit(box);
  return { box, commands, shell: openShell(box) };
}

/** The test's own commands are not traced. */
function quietly<T>(box: Sandbox, work: () => T) {
  const { GIT_TRACE } = box.env;
  box.env.GIT_TRACE = undefined;
  try {
    return work();
  } finally {
    box.env.GIT_TRACE = GIT_TRACE;
  }
}

const isFullScan = (command: string) => command.startsWith("status") && !command.includes(":(literal)");

const WAYS = [
  ["inotify", "inotify (Linux only)", !canWatch],
  ["keeper", "a keeper (Linux only)", !canWatch],
  ["stamps", "stamps", false],
  ["fsmonitor", "git's fsmonitor daemon (needs newer git)", !hasMonitorDaemon],
] as const;

for (const [method, name, isSkipped] of WAYS) {
  describe.skipIf(isSkipped)(`with ${name}`, () => {
    test.each(Object.keys(TREES))("no command of a working day costs a full scan, in %s", async (tree) => {
      const { box, commands, shell } = start(method, `${THOUSAND_FILES}; ${TREES[tree]}`);
      await until(async () => (await shell.settled()) && commands().some((each) => each.includes("--no-renames")));
      await (method === "fsmonitor" || method === "stamps" ? withoutGit(shell, commands) : atRest(shell));
      for (const script of DAY) {
        commands();
        quietly(box, () => box.sh(`{ ${script}; } 2>&1`));
        expect(await shell.settled(), script).toBe(quietly(box, () => promptByGit(box)));
        expect(commands().filter(isFullScan), script).toEqual([]);
      }
    });

    if (method === "fsmonitor") return;

    test("no change means no process and one reply, and a new size means no process", async () => {
      const { box, commands, shell } = start(method);
      await atRest(shell);
      commands();
      // On a busy machine a keeper may be too slow for the first reply, but it too runs nothing.
      const reply = await until(() => shell.prompt().then((each) => (method !== "keeper" || !each.more) && each));
      expect([plain(reply.left), reply.more]).toEqual(["main ahead=0 behind=0", ""]);
      box.files({ a: "longer\n" });
      expect(await shell.settled()).toBe("main worktree_modified=1 ahead=0 behind=0");
      expect(commands()).toEqual([]);
    });

    test("new ignore rules for the whole tree cost no full scan", async () => {
      const { box, commands, shell } = start(method, "echo '*.o\nout' >.gitignore; mkdir out; touch dir/x.o out/x y");
      await atRest(shell);
      for (const rules of ["y", "*", "*.o", ""]) {
        commands();
        box.files({ ".gitignore": rules });
        expect(await shell.settled(), rules).toBe(quietly(box, () => promptByGit(box)));
        expect(commands().filter(isFullScan), rules).toEqual([]);
      }
    });

    test("the distance to the upstream is worked out once after a commit", async () => {
      const { box, commands, shell } = start(method);
      await atRest(shell);
      commands();
      quietly(box, () => box.sh("git commit -q --allow-empty -m empty"));
      await shell.settled();
      expect(await atRest(shell)).toBe("main ahead=1 behind=0");
      expect(commands().filter((command) => command.startsWith("for-each-ref"))).toHaveLength(1);
    });

    test("a rescan delays no answer, and finds what no watch sees", async () => {
      const { box, shell } = start(method, "ln a ~/other-name", "git.rescan_interval = 300");
      const git = box.sh("command -v git").trim();
      box.tool(
        "git",
        `case $* in *literal*) ;; *status*) if [ -e ~/hold ]; then ${git} "$@" >~/output; : >~/held
          while [ -e ~/hold ]; do sleep 0.02; done; exec cat ~/output; fi;; esac; exec ${git} "$@"`,
      );
      await atRest(shell);
      box.files({ "~/hold": "" });
      await until(async () => (await shell.settled()) && existsSync(box.path("~/held")));
      // The scan that is held up has missed this, and must not undo it.
      box.files({ "dir/new": "" });
      expect(await shell.settled()).toBe("main untracked=1 ahead=0 behind=0");
      box.sh("echo more >>~/other-name; rm ~/hold");
      await until(async () => {
        const text = await shell.settled();
        expect(text).toContain("untracked=1");
        return text.includes("worktree_modified=1");
      });
    });
  });
}

test("a shell does not wait for the status after a new index, unless its budget is long enough for that", async () => {
  const box = clone('git.watch_methods = ["stamps"]');
  const isAwaitedAfter = async (script: string, budget: number) => {
    box.sh(script);
    return (await residentPrompt(box, "$git_status", budget)).isAwaited;
  };
  await isAwaitedAfter("", 5);
  expect(await isAwaitedAfter("echo more >>a", 5)).toBe(true);
  expect(await isAwaitedAfter("git add a", 5)).toBe(false);
  expect(await isAwaitedAfter("git reset -q", 80)).toBe(true);
});
