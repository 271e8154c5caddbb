import { describe, expect, test } from "bun:test";
import { CACHE_FAULT, cacheFaultOf } from "./cache-faults.ts";
import { atRest, endHelpersAfterEach, keeperAtWork, METHODS, openShell, withKeepers } from "./shells.ts";
import { canWatch, repository, traceGit } from "./support.ts";

endHelpersAfterEach();

/** A shell whose git runs `sabotage` in place of a scan of single paths, which only the status cache asks for. */
async function start(method: keyof typeof METHODS, sabotage: string) {
  const box = withKeepers(repository(`format = "$git_status"\nadd_newline = false\n${METHODS[method]}`));
  box.tool("git", `case $* in *status*literal*) ${sabotage};; esac; exec ${box.sh("command -v git").trim()} "$@"`);
  const commands = traceGit(box);
  const shell = openShell(box);
  expect(await atRest(shell)).toBe("");
  if (method === "keeper") await keeperAtWork(box);
  return { box, shell, commands };
}

const RUBBISH = "printf rubbish; exit";
const RUBBISH_FAULT = "the status cache failed, so git scanned in full: Error: the output of git status is cut short";

for (const method of ["stamps", "inotify", "keeper"] as const) {
  const needsInotify = method !== "stamps";
  describe.skipIf(needsInotify && !canWatch)(`by ${method}${needsInotify ? " (Linux only)" : ""}`, () => {
    test("an unexpected error leaves the status right, and explain goes on reporting it", async () => {
      const { box, shell } = await start(method, RUBBISH);
      expect(await cacheFaultOf(shell)).toBeUndefined();
      box.files({ "folder/new": "" });
      expect(await shell.settled()).toBe("[?] ");
      expect(await cacheFaultOf(shell)).toBe(RUBBISH_FAULT);
      box.files({ a: "longer\n" });
      expect(await atRest(shell)).toBe("[!?] ");
      expect(await cacheFaultOf(shell)).toBe(RUBBISH_FAULT);
    });

    test("a full scan for a foreseen reason is not reported", async () => {
      const { box, shell, commands } = await start(method, ":");
      box.sh("git config core.autocrlf input; echo more >>a");
      commands();
      expect(await shell.settled()).toBe("[!] ");
      expect(commands().join("\n")).toContain("--ignored=matching");
      expect(await cacheFaultOf(shell)).toBeUndefined();
    });

    test("a repository that git cannot read either is not held against the cache", async () => {
      const { box, shell } = await start(method, ":");
      box.sh("cp .git/refs/heads/main ~/main; echo 1111111111111111111111111111111111111111 >.git/refs/heads/main");
      expect(await shell.settled()).toContain("⌀");
      box.sh("cp ~/main .git/refs/heads/main");
      expect(await atRest(shell)).toBe("");
      expect(await cacheFaultOf(shell)).toBeUndefined();
    });
  });
}

describe.skipIf(!canWatch)("when git fails on single paths (Linux only)", () => {
  test("prompt explain reports it through the keeper, even once the tree is clean", async () => {
    const { box, shell } = await start("keeper", "echo 'fatal: refused' >&2; exit 128");
    const explained = (...args: string[]) => CACHE_FAULT.exec(box.prompt(["explain", ...args]).stdout)?.[0];
    box.files({ "folder/new": "" });
    expect(await shell.settled()).toBe("[?] ");
    expect(explained("--wait")).toContain("git status: refused");
    box.sh("rm -r folder");
    expect(await shell.settled()).toBe("");
    expect(explained("git_status")).toContain("git status: refused");
  });

  test("it is not reported if the tree changed while git ran", async () => {
    const { box, shell } = await start("inotify", "[ -e raced ] || { : >raced; exit 128; }");
    box.files({ "folder/new": "" });
    expect(await shell.settled()).toBe("[?] ");
    expect(box.sh("ls")).toContain("raced");
    expect(await cacheFaultOf(shell)).toBeUndefined();
  });
});
