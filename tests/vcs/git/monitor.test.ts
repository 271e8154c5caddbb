import { describe, expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { until } from "../../support/sandbox.ts";
import { endHelpersAfterEach, hasMonitorDaemon, METHODS, openShell, withMonitorDaemon } from "./shells.ts";
import { repository, traceGit } from "./support.ts";

endHelpersAfterEach();

const BASE = 'format = "$git_status"\nadd_newline = false\n';

describe.skipIf(!hasMonitorDaemon)("git's fsmonitor daemon (needs newer git)", () => {
  test("is asked by a full scan, outside trusted_paths too", async () => {
    const box = withMonitorDaemon(repository()).files({ a: "A\n" });
    expect(await box.render("$git_status", { env: { GIT_TRACE_FSMONITOR: box.path("~/log") } })).toBe("[!] ");
    expect(readFileSync(box.path("~/log"), "utf8")).toContain("fsmonitor_refresh_callback 'a'");
  });

  test.each(["yes", "1", "On"])("is asked when core.fsmonitor is %s", async (value) => {
    const box = withMonitorDaemon(repository()).files({ a: "A\n" });
    box.sh(`git config core.fsmonitor ${value}`);
    await box.render("$git_status", { env: { GIT_TRACE_FSMONITOR: box.path("~/log") } });
    expect(readFileSync(box.path("~/log"), "utf8")).toContain("fsmonitor_refresh_callback 'a'");
  });

  test("that hangs is done without, and one that was killed is not started again", async () => {
    const box = repository().files({ a: "A\n" });
    box.sh("git config core.fsmonitor true");
    const daemon = Bun.spawn(["git", "fsmonitor--daemon", "run"], {
      cwd: box.directory,
      env: box.env,
      stdio: ["ignore", "ignore", "ignore"],
    });
    try {
      await until(() => box.run(["git", "fsmonitor--daemon", "status"]).code === 0);
      daemon.kill("SIGSTOP");
      expect(await box.render("$git_status")).toBe("[!] ");
    } finally {
      daemon.kill("SIGKILL");
      await daemon.exited;
    }
    const commands = traceGit(box);
    expect(await box.render("$git_status")).toBe("[!] ");
    expect(commands().join()).not.toContain("fsmonitor--daemon");
  });

  test("is not started by a visit", async () => {
    const box = repository();
    box.sh("git config core.fsmonitor true");
    const commands = traceGit(box);
    expect(await box.render("$git_status")).toBe("");
    expect(commands().join()).not.toContain("fsmonitor--daemon");
  });

  test("does not let a submodule's hook run", async () => {
    const box = repository();
    box.sh("git clone -q . inner; git add inner 2>&1; git commit -qm inner");
    withMonitorDaemon(box).sh(`git -C inner config core.fsmonitor "touch $HOME/ran; false"`);
    expect(await box.render("$git_status")).toBe("");
    expect(existsSync(box.path("~/ran"))).toBe(false);
  });

  test("is not relied on for a folder that was moved in", async () => {
    const box = withMonitorDaemon(repository(BASE + METHODS.fsmonitor));
    const commands = traceGit(box);
    const shell = openShell(box);
    await until(async () => (await shell.settled()) === "" && commands().join().includes("--no-renames"));
    box.sh("mv dir ~/away; cp -R ~/away ~/copy; mv ~/copy dir");
    expect(await shell.settled()).toBe("");
    box.sh(": >dir/new");
    expect(await shell.settled()).toBe("[?] ");
  });

  test("spares a resident every process when nothing changed, and may stop and start again", async () => {
    const box = withMonitorDaemon(repository(BASE + METHODS.fsmonitor));
    const commands = traceGit(box);
    const shell = openShell(box);
    const runsNothing = async () => commands() && (await shell.settled()) !== undefined && commands().length === 0;
    await until(runsNothing);
    box.sh("git fsmonitor--daemon stop; echo A >a");
    expect(await shell.settled()).toBe("[!] ");
    box.sh("git fsmonitor--daemon start >/dev/null 2>&1");
    await until(runsNothing);
    box.sh("git fsmonitor--daemon stop; : >new; git fsmonitor--daemon start >/dev/null 2>&1");
    expect(await shell.settled()).toBe("[!?] ");
  });
});
