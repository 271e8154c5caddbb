// What has broken other prompts in a repository, tried on the executable by both ways in.
import { describe, expect, test } from "bun:test";
import { existsSync, readlinkSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { isAlive } from "../support/processes.ts";
import { Resident } from "../support/resident.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { hasReftable } from "./git/shapes.ts";
import { PLAIN_BRANCH, repository, traceGit } from "./git/support.ts";

const FORMAT = "$git_branch$git_status$hg_branch$hg_status$svn_branch$svn_status$fossil_branch$fossil_metrics";
const CONFIG = `format = "${FORMAT}"\nadd_newline = false\n${PLAIN_BRANCH}
  hg_branch = { disabled = false, format = "$branch " }\nsvn_branch.format = "$branch "
  fossil_branch = { disabled = false, format = "$branch " }\nfossil_metrics.disabled = false\n`;
const COMMIT = "echo a >a; git add a; git commit -qm one";
/** A moved timestamp makes git read `a` through the filter `x`. */
const FILTERED = "echo 'a filter=x' >.git/info/attributes; touch -t 200101010000 a";
const hasLfs = new Sandbox().run(["git", "lfs", "version"]).code === 0;

closeTerminalsAfterEach();

describe.each(["one-shot", "resident"])("%s", (mode) => {
  /** `after` runs a script, and gives the next prompt once it is complete. */
  function shell(box: Sandbox) {
    const resident = mode === "resident" ? new Resident(box) : undefined;
    const print = () => {
      const command = [EXECUTABLE, "print", "--wait", "--shell", "plain", "--path", box.directory];
      return Bun.spawn(command, { env: box.env, stdin: "pipe" }).stdout.text();
    };
    return {
      after: (script = "") => {
        box.sh(script);
        return resident?.settled() ?? print();
      },
      [Symbol.asyncDispose]: async () => resident?.[Symbol.asyncDispose](),
    };
  }

  test.each([
    ["an index with no checksum", `git init -qb main; git config feature.manyFiles true; ${COMMIT}`],
    ["SHA-256", `git init -qb main --object-format=sha256; ${COMMIT}`],
    ...(hasReftable ? [["reftable", `git init -qb main --ref-format=reftable; ${COMMIT}`]] : []),
    ...["--depth=1", "--filter=blob:none"].map((flag) => [
      `a clone with ${flag}`,
      `git init -qb main ~/source; (cd ~/source; git commit -q --allow-empty -m 0; ${COMMIT})
       git -C ~/source config uploadpack.allowFilter true; git clone -q ${flag} "file://$HOME/source" .`,
    ]),
  ])("follows staging, a commit and a checkout in %s", async (name, script) => {
    await using prompt = shell(new Sandbox(CONFIG));
    expect(await prompt.after(script)).toBe("main ");
    expect(await prompt.after("echo b >a; git add a")).toBe("main [+] ");
    expect(await prompt.after("git commit -qm two")).toBe(name.includes("clone") ? "main [⇡] " : "main ");
    expect(await prompt.after("git checkout -qb side")).toBe("side ");
  });

  test("git can stage during a scan", async () => {
    const wait = "touch ~/held; until [ -e ~/go ]; do sleep 0.02; done";
    const box = repository(CONFIG).tool("hold", `if [ "$GIT_OPTIONAL_LOCKS" = 0 ]; then ${wait}; fi; cat`);
    await using prompt = shell(box);
    const drawn = prompt.after(`git config --global filter.x.clean hold; ${FILTERED}`);
    await until(() => existsSync(box.path("~/held")));
    expect(box.run(["sh", "-c", "echo new >b; git add b"])).toMatchObject({ code: 0, stderr: "" });
    box.files({ "~/go": "" });
    await drawn;
    expect(await prompt.after()).toBe("main [+] ");
  });

  test("in zsh, neither a scan nor a fetch can reach the terminal", async () => {
    const box = repository(`resident = ${mode === "resident"}\nremote_sync.enabled = true\n${CONFIG}`);
    const ask = "(echo password: >/dev/tty; read answer </dev/tty) 2>&- || touch ~/refused-$1";
    box.tool("ask", ask).tool("ssh", "ask ssh; exit 1");
    box.sh(`git remote add origin localhost:x; git config --global filter.x.clean "ask filter; cat"; ${FILTERED}`);
    const terminal = Terminal.zsh(box);
    await terminal.shows("main");
    terminal.type("typed");
    await until(() => ["ssh", "filter"].every((name) => existsSync(box.path(`~/refused-${name}`))));
    await terminal.shows(/^main (\[…\] )?typed$/);
  });

  test("a scan past its timeout gets TERM, and another's lock is left alone", async () => {
    const box = repository(`${CONFIG}git_status.timeout = 1000\ngit.watch = false`);
    const git = box.sh("command -v git").trim();
    const hang = "trap 'touch ~/terminated; exit' TERM; echo $$ >~/pid; sleep 60 & wait";
    box.tool("git", `case $* in *" status "*) ${hang};; *) exec ${git} "$@";; esac`);
    await using prompt = shell(box);
    await until(async () => (await prompt.after()) === "main [⌀] " && existsSync(box.path("~/pid")));
    await until(() => existsSync(box.path("~/terminated")) && !isAlive(Number(box.sh("cat ~/pid"))));
    box.config(CONFIG);
    expect(await prompt.after("rm ~/bin/git; touch .git/index.lock new")).toBe("main [?] ");
    expect(existsSync(box.path(".git/index.lock"))).toBe(true);
  });

  test.skipIf(process.geteuid() !== 0)("safe.directory decides, as it comes and goes (needs root)", async () => {
    await using prompt = shell(repository(CONFIG));
    expect(await prompt.after("touch new; chown -R 12345 .")).toBe("main [⌀] ");
    expect(await prompt.after("git config --global safe.directory '*'")).toBe("main [?] ");
    expect(await prompt.after("git config --global --add safe.directory ''")).toBe("main [⌀] ");
  });

  test("a touched file is clean by the user's filter, and nothing that the repository defines runs", async () => {
    const box = repository(CONFIG).tool("mark", "touch ~/ran; cat");
    box.sh(`git config --global filter.x.clean "sed s/^/longer/"; ${FILTERED}; git commit -qam filtered
      for key in core.fsmonitor filter.x.clean diff.external core.sshCommand core.pager gpg.program
      do git config $key mark; done`);
    await using prompt = shell(box);
    for (const time of ["200202020000", "200303030000"]) expect(await prompt.after(`touch -t ${time} a`)).toBe("main ");
    expect(existsSync(box.path("~/ran"))).toBe(false);
  });

  test.skipIf(!hasLfs)("a touched LFS file is clean (needs git-lfs)", async () => {
    const box = repository(CONFIG).tool("mark", "touch ~/ran; cat");
    await using prompt = shell(box);
    box.sh("git lfs install --skip-repo; git lfs track big; seq 999 >big; git add .; git commit -qm big");
    expect(await prompt.after("touch -t 200101010000 big")).toBe("main ");
    box.sh("cp -R . ~/other; cd ~/other; git config lfs.extension.x.clean mark; git config lfs.extension.x.priority 0");
    box.cd("~/other");
    expect(await prompt.after("touch big")).toBe("main [⌀] ");
    expect(existsSync(box.path("~/ran"))).toBe(false);
  });

  test("a repository's own ignore level keeps the scan out of its submodules", async () => {
    const box = repository(CONFIG);
    await using prompt = shell(box);
    box.sh("git -c protocol.file.allow=always submodule -q add ./ inner; git commit -qm inner");
    expect(await prompt.after("echo edit >inner/a")).toBe("main [!] ");
    const commands = traceGit(box);
    expect(await prompt.after("git config submodule.inner.ignore dirty")).toBe("main ");
    // This is how git asks a submodule.
    expect(commands()).not.toContainEqual(expect.stringContaining("--porcelain=2"));
  });

  test.each([
    ["hg", "hg init", "default [?] "],
    ["svn", "svnadmin create ~/store; svn checkout -q file://$HOME/store .", "store [?] "],
  ])("%s runs once for a prompt, and not at all elsewhere", async (tool, script, expected) => {
    const box = new Sandbox(CONFIG);
    box.sh(`${script}; touch new`);
    box.files({ "~/calls": "" }).tool(tool, `[ $1 = version ] || echo >>~/calls; exec ${Bun.which(tool)} "$@"`);
    await using prompt = shell(box);
    expect(await prompt.after()).toBe(expected);
    box.cd("~/bin");
    expect(await prompt.after()).toBe("");
    expect(box.sh("cat ~/calls")).toBe("\n");
  });
});

const IN_EVERY_SYSTEM = "main [?] default [?] store [?] trunk ";

function inEverySystem() {
  const box = new Sandbox(CONFIG).cd("~/volume/all");
  box.env.USER = "test";
  box.sh(`svnadmin create ../store; svn checkout -q file://$HOME/volume/store .; hg init; git init -qb main; ${COMMIT}
    git gc -q; fossil init ../store.fossil; fossil open -f ../store.fossil`);
  return box;
}

test.skipIf(process.geteuid() !== 0)("root leaves no file in a user's home or working copy (needs root)", () => {
  const box = inEverySystem();
  box.sh(
    "git config --global safe.directory '*'; rm -rf ~/.subversion ~/.fossil ~/.config/fossil.db; chown -R 12345 ~",
  );
  expect(box.prompt(["print", "--wait", "--shell", "plain"]).stdout).toBe(IN_EVERY_SYSTEM);
  expect(box.sh("find ~ -user 0")).toBe("");
});

test.skipIf(process.platform !== "linux")("the resident holds nothing open on a volume (Linux only)", async () => {
  const box = inEverySystem();
  await using resident = new Resident(box);
  expect(await resident.settled()).toBe(IN_EVERY_SYSTEM);
  const process = `/proc/${resident.process.pid}`;
  const held = () => box.sh(`ls -l ${process}/fd; cat ${process}/maps`);
  await until(() => !held().includes("/volume"), held);
  expect(readlinkSync(`${process}/cwd`)).toBe("/");
});
