import { describe, expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { unwatchableKind } from "../../../src/vcs/git/watch/mounts.ts";
import { Resident } from "../../support/resident.ts";
import { type Sandbox, until } from "../../support/sandbox.ts";
import { CONFIG, FORMAT, promptByGit } from "./oracle.ts";
import { ALL, canWatch, clone, PLAIN_BRANCH, repository, residentPrompt, traceGit, watches } from "./support.ts";

const MOUNTS =
  "/dev/a / ext4 rw 0 0\nhost:/ /my\\040net nfs4 rw 0 0\ntmpfs /my\\040net/tmp tmpfs rw 0 0\nx /a/b/c fuse.sshfs rw 0 0\n";
test.each([
  ["/a/bc", undefined],
  ["/my net/project", "nfs4"],
  ["/my net/tmp/project", undefined],
  ["/a/b", "fuse.sshfs"],
])("the file systems under %s", (folder, kind) => {
  expect(unwatchableKind(MOUNTS, folder)).toBe(kind);
});

/** Prompts until one waits for nothing, and gives its text. */
async function quiet(box: Sandbox, format = ALL) {
  return (
    await until(async () => {
      const prompt = await residentPrompt(box, format);
      return prompt.ranAtOnce && prompt;
    })
  ).text;
}

const scans = (commands: string[]) => commands.filter((command) => command.startsWith("status"));

describe.skipIf(!canWatch)("the resident (needs inotify on a local file system)", () => {
  test("keeps the lines and the tag up to date too, and runs nothing for them when nothing changed", async () => {
    const box = clone(
      `${PLAIN_BRANCH}git_metrics.disabled = false\ngit_commit = { only_detached = false, tag_disabled = false, format = "$tag", tag_symbol = "" }`,
    );
    const commands = traceGit(box);
    const after = async (script: string, format = ALL) => {
      await quiet(box, format);
      box.sh(script);
      return (await residentPrompt(box, format)).text;
    };
    await quiet(box, `${ALL}$git_metrics`);
    commands();
    await residentPrompt(box, `${ALL}$git_metrics`);
    expect(commands()).toEqual([]);
    expect(await after("seq 3 >a", "$git_metrics")).toBe("+3 -1 ");
    expect(await after("seq 4 >a", "$git_metrics")).toBe("+4 -1 ");
    expect(await after("git add a; seq 5 >a", "$git_metrics")).toBe("+5 -1 ");
    expect(await after("git reset -q; git tag nested/v1")).toBe("main nested/v1[!] ");
  });

  test("scans in full after a change to the config, or to rules that cover the whole tree", async () => {
    const box = repository();
    const commands = traceGit(box);
    const rules = [".gitattributes", ".git/info/exclude", ".git/info/attributes"];
    for (const script of ["git config a.b c", "git config --global a.b c", ...rules.map((file) => `echo x >${file}`)]) {
      await quiet(box);
      box.sh(script);
      commands();
      await residentPrompt(box, ALL);
      expect(scans(commands()), script).toContainEqual(expect.not.stringContaining("literal"));
    }
  });

  test("watches no ignored folder, and follows the rules and the index as they change", async () => {
    const box = repository().files({ ".gitignore": "out\n", "out/deep/x": "", "new/": "" });
    const count = async () => (await quiet(box)) && (await until(() => watches().length === 1 && watches()[0]));
    expect(await count()).toBe(3);
    box.sh("git add -f out");
    expect(await count()).toBe(5);
    box.sh("git reset -q; echo new >>.gitignore");
    expect(await count()).toBe(2);
    box.sh("mkdir -p dir/1/2 && mv dir ~/outside");
    expect(await count()).toBe(1);
  });

  test.each([
    ["git.watch = false", ""],
    ["git.watch_limit = 1", ""],
    ["git.watch_methods = []", ""],
    ["", "mkdir $(printf 'x\\377')"],
  ])("scans in full with %j after %j", async (config, script) => {
    const box = repository(config);
    box.sh(script);
    const commands = traceGit(box);
    for (let prompt = 0; prompt < 2; prompt++) await residentPrompt(box, ALL);
    await until(() => watches().length === 0);
    commands();
    expect((await residentPrompt(box.files({ "dir/c": "longer" }), "$git_status")).text).toBe("[!] ");
    expect(scans(commands())).toContainEqual(expect.not.stringContaining("literal"));
  });

  test("counts files whose names are not UTF-8", async () => {
    const box = repository('git_status.untracked = "$count"');
    await quiet(box);
    box.sh("touch $(printf 'x\\376 x\\377')");
    expect(await quiet(box, "$git_status")).toBe("[2] ");
    box.sh("rm $(printf 'x\\376')");
    expect(await quiet(box, "$git_status")).toBe("[1] ");
  });

  test("agrees with git when a conflicted file takes the content of a deleted one", async () => {
    const box = repository(CONFIG);
    box.sh(`git checkout -qb side; echo 1 >a; git commit -qam 1; git checkout -q main; echo 2 >a; git commit -qam 2
      git merge side || true`);
    for (const script of ["cp b a; rm b", "echo other >a"]) {
      await quiet(box);
      box.sh(script);
      expect((await residentPrompt(box, FORMAT)).text).toBe(promptByGit(box));
    }
  });

  test("misses nothing when the queue of events overflows", async () => {
    const box = repository();
    await quiet(box);
    for (let round = 0; round < 4000; round++) box.files({ a: "a\n", b: "b\n" });
    box.files({ "dir/new/x": "" });
    expect((await residentPrompt(box, "$git_status")).text).toBe("[?] ");
    await quiet(box);
    box.sh("rm dir/new/x");
    expect((await residentPrompt(box, "$git_status")).text).toBe("");
  });

  test("a repository put in the place of another is watched afresh", async () => {
    const box = repository();
    await quiet(box);
    box.sh("cd; mv project old; cp -R old project");
    await quiet(box);
    expect((await residentPrompt(box.files({ new: "" }), "$git_status")).text).toBe("[?] ");
  });

  test("drops its watches on leaving, and holds no more after many repositories than after one", async () => {
    const box = repository('format = "$vcs"\nadd_newline = false\ngit_branch.disabled = true');
    await using resident = new Resident(box);
    const { pid } = resident.process;
    const visit = async (name: string) => {
      box.sh(`cp -R ~/project ~/${name}; touch ~/${name}/new`);
      box.cd(`~/${name}`);
      expect(await resident.settled()).toBe("[?] ");
      await until(() => watches(pid).join() === "2");
    };
    const leave = async () => {
      box.cd("~/bin");
      await resident.settled();
      await until(() => watches(pid).length === 0);
    };
    const descriptors = () => readdirSync(`/proc/${pid}/fd`).length;
    await visit("first");
    await leave();
    const atFirst = descriptors();
    for (let copy = 0; copy < 12; copy++) await visit(`copy${copy}`);
    await leave();
    // The guardian of a slow command holds a pipe, and may not have been needed before.
    await until(() => descriptors() <= atFirst + 2);
  });
});
