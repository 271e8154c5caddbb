import { afterAll, describe, expect, spyOn, test } from "bun:test";
import { symlinkSync } from "node:fs";
import { directory } from "../../segments/folder/directory.ts";
import { findSegment, segmentNames } from "../../segments/index.ts";
import { Context } from "../../src/context/context.ts";
import { Scope } from "../../src/context/scope.ts";
import { loadConfig } from "../../src/engine/load-config.ts";
import { makeRequest } from "../../src/request/request.ts";
import { Session } from "../../src/resident/session.ts";
import { ShellState } from "../../src/resident/shell-state.ts";
import { withPrompt } from "../shell/fixtures.ts";
import { plain } from "../support/resident.ts";
import { type Sandbox, until } from "../support/sandbox.ts";
import { Operations } from "../vcs/git/operations.ts";
import { CONFIG, FORMAT, promptByGit, stateByGit } from "../vcs/git/oracle.ts";
import { makeShape } from "../vcs/git/shapes.ts";
import { canWatch } from "../vcs/git/support.ts";

const collect = spyOn(directory, "collect");
afterAll(() => collect.mockRestore());

/** Speaks to the resident's code as zsh does. The format must name `$directory`, by which reuse is told. */
class Shell {
  reply = {};
  private readonly show = (reply) => {
    this.reply = reply;
  };
  private readonly session = new Session(new ShellState("zsh"), { reply: this.show, update: this.show });

  constructor(private readonly box: Sandbox) {}

  async prompt(fields = {}) {
    const env = Object.entries(this.box.env).flatMap(([name, value]) => (value ? [[`$${name}`, value]] : []));
    const all = { directory: this.box.directory, width: "500", environment: "1", checked: "1", ...fields };
    this.session.check();
    await this.session.handle({ verb: "prompt", fields: new Map([...Object.entries(all), ...env]) });
    await until(() => !this.reply.more);
    return plain(this.reply.left);
  }

  /** Whether one prompt kept all the results of the last. */
  async reuses(fields = {}) {
    collect.mockClear();
    await this.prompt(fields);
    return this.session.wasRepeat && collect.mock.calls.length === 0;
  }

  async afterReuse(change: () => unknown, fields = {}) {
    await until(() => this.reuses());
    change();
    return this.prompt(fields);
  }
}

test("only the segments that depend on the shell's state run again when nothing else changed", async () => {
  const shell = new Shell(withPrompt("$directory$cmd_duration$jobs"));
  await until(() => shell.reuses());
  collect.mockClear();
  expect(await shell.prompt({ status: "1", duration: "3000" })).toBe("~/project took 3s !> ");
  expect(await shell.prompt({ jobs: "1" })).toBe("~/project ✦ > ");
  expect(await shell.prompt()).toBe("~/project > ");
  expect(await shell.prompt({ width: "12" })).not.toContain("project");
  expect(collect).not.toHaveBeenCalled();
});

test("a change to a file, a tool, the environment, the folder or the config shows in the very next prompt", async () => {
  const options = 'nodejs.format = "$version "\ngit_branch.format = "$branch "\nvcs.git_modules = "$git_branch"';
  const box = withPrompt("$directory$vcs$nodejs", options).tool("node", "echo v1.0.0");
  const shell = new Shell(box);
  const changes = [
    [() => box.files({ "a.js": "" }), "~/project v1.0.0"],
    [() => box.tool("node", "echo v2.0.0"), "~/project v2.0.0"],
    [() => box.tool("../other/node", "echo v3.0.0"), "~/project v2.0.0"],
    [() => Object.assign(box.env, { PATH: `${box.home}/other:${box.env.PATH}` }), "~/project v3.0.0"],
    [() => box.sh("rm a.js; git init -qb one"), "project one"],
    [() => box.sh("git symbolic-ref HEAD refs/heads/two"), "project two"],
    [() => box.cd("inner"), "project/inner two"],
    [() => box.sh("rm -rf ../.git"), "~/project/inner"],
    [() => box.sh(`echo '[directory]\nhome_symbol = "H"' >>${box.configFile}`), "H/project/inner"],
    [() => box.sh("rmdir ../inner"), "H/project/inner (missing)"],
  ];
  for (const [change, shown] of changes) expect(await shell.afterReuse(change)).toBe(`${shown} > `);
});

test("a status that was worked out without git is worked out again once git is installed", async () => {
  const box = withPrompt("$directory$git_status", 'git_status = { format = "($wip )", wip = "wip" }');
  box.sh("git init -q; git commit -q --allow-empty -m wip; mkdir ~/later");
  const git = box.sh("command -v git").trim();
  box.env.PATH = box.path("~/later");
  const shell = new Shell(box);
  expect(await shell.prompt()).toBe("project > ");
  symlinkSync(git, box.path("~/later/git"));
  expect(await shell.prompt()).toBe("project wip > ");
});

test("a changed file runs again only the segments that looked at it", async () => {
  const box = withPrompt("$directory$kubernetes", 'kubernetes = { disabled = false, format = "$context " }');
  const shell = new Shell(box.files({ "~/.kube/config": "current-context: one" }));
  await until(() => shell.reuses());
  collect.mockClear();
  box.files({ "~/.kube/config": "current-context: two" });
  expect(await shell.prompt()).toBe("~/project two > ");
  expect(collect).not.toHaveBeenCalled();
});

/** The fields of the request that these segments read. */
async function fieldsReadBy(isChosen) {
  const box = makeShape("a clone", "status.pipestatus = true").files({ "a.js": "", "a.py": "", "Cargo.toml": "" });
  const request = makeRequest({ directory: box.directory, env: box.env, status: 1, jobs: 2 });
  const read = new Set();
  const watched = new Proxy(request, { get: (target, key) => read.add(key) && target[key] });
  const config = loadConfig(request);
  for (const name of segmentNames()) {
    const segment = findSegment(name);
    if (!isChosen(segment)) continue;
    const scope = new Scope(() => name);
    scope.open();
    const context = new Context({ request: watched, config, sharedResults: new Map(), resident: false }, name, scope);
    await (segment.collect ?? segment.compose)(context, config.options(name, segment));
    scope.end();
  }
  read.delete("namedDirectories");
  return [...read].sort();
}

test("segments that depend on files read nothing of the request but the place", async () => {
  expect(await fieldsReadBy((segment) => segment.dependsOn === "files" || segment.compose)).toEqual([
    "directory",
    "env",
    "isReplaced",
    "shellPid",
    "shownDirectory",
  ]);
});

test("segments that depend on the shell read only what zsh compares before it reuses a reply", async () => {
  const compared = ["directoryStack", "env", "jobs", "keymap", "pipestatus", "shell", "shellValues", "status"];
  expect(await fieldsReadBy((segment) => segment.dependsOn === "shell" && !segment.ignoresDurationUnder)).toEqual(
    compared,
  );
});

test.each([
  ["$cmd_duration", "", {}, "2000"],
  ["$cmd_duration", "cmd_duration.min_time = 5", { duration: "4" }, "5"],
  ["$cmd_duration", "", { duration: "2000" }, ""],
  ["$time", "time.disabled = false", {}, ""],
  ["$history", "history.disabled = false", {}, ""],
  ["$custom", 'custom.a = { when = true, command = "echo a" }', {}, ""],
  ["", "magic_enter.disabled = false", {}, ""],
  ["", "clear_cache_after = 2", {}, ""],
  ["", "shell_integration.osc133 = true", {}, ""],
])("a reply of %p under %p after %p is reusable within %p ms", async (format, options, fields, limit) => {
  const shell = new Shell(withPrompt(`$directory${format}`, options));
  await shell.prompt(fields);
  expect(shell.reply.problem).toBe("");
  expect(shell.reply.reusable).toBe(limit);
});

describe.skipIf(!canWatch)("with a watched repository (needs inotify on a local file system)", () => {
  const settings = `format = "$directory${FORMAT}"\nadd_newline = false\ndirectory = { format = "", missing = "" }\n`;

  test.each(["git.rescan_interval = 0", "remote_sync = { enabled = true, minutes = 0 }"])(
    "nothing is reused under %s",
    async (setting) => {
      const box = makeShape("a clone", settings + CONFIG);
      const shell = new Shell(box);
      await shell.afterReuse(() => box.config(`${settings}${setting}\n${CONFIG}`));
      for (let count = 0; count < 10; count++) expect(await shell.reuses()).toBe(false);
    },
  );

  const scale = Number(process.env.TEST_SCALE ?? 1);
  test(
    "says what git status says after any step that follows a reuse",
    async () => {
      const box = makeShape("a clone", settings + CONFIG);
      const operations = new Operations(box, Bun.hash.crc32(`${process.env.TEST_SEED ?? 1} reuse`));
      const shell = new Shell(box);
      for (let step = 0; step < 60 * scale; step++) {
        const shown = await shell.afterReuse(() => operations.step(25));
        expect(shown, operations.log.slice(-8).join("\n")).toBe(promptByGit(box, stateByGit(box)));
      }
    },
    300_000 * scale,
  );
});
