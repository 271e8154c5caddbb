import type { Context } from "../../../context/context.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import type { Baseline } from "../cache/baseline.ts";
import { InvalidatedPaths } from "../cache/invalidated-paths.ts";
import { FullScanNeeded } from "../full-scan-needed.ts";
import { monitorSocket } from "../monitor.ts";
import { FIRST_TOKEN, queryMonitor } from "../monitor-query.ts";
import { Unwatchable } from "./backend.ts";
import type { Watcher } from "./watcher.ts";

/** A watcher that learns of changes from git's fsmonitor daemon. */
export class FsmonitorWatcher implements Watcher {
  invalidated = new InvalidatedPaths();
  readonly isLost = false;
  /** The daemon waits for a marker file of its own before it answers, but on macOS events can come after that. */
  readonly mayLag = true;
  readonly skippedFolders: ReadonlySet<string> = new Set();
  private baseline: Baseline | undefined;
  private token = FIRST_TOKEN;
  /**
   * The folders that the daemon does not watch, which are invalidated at every poll. On Linux, git 2.55 misses those
   * that were moved in, and reports them without a final slash.
   */
  private readonly unwatched = new Set<string>();

  isQuiet(): boolean {
    return false;
  }

  async poll(): Promise<void> {
    const { baseline, invalidated } = this;
    const socket = baseline && monitorSocket(baseline.audit.modules[0]);
    const answer = socket ? await queryMonitor(socket, this.token) : "failed";
    if (answer === "silent") throw new Unwatchable("git's fsmonitor daemon does not answer");
    if (answer === "failed") throw new FullScanNeeded("git's fsmonitor daemon has stopped");
    this.token = answer.token;
    // On Linux, the daemon reports a folder that has moved away as if it were a file.
    invalidated.hasUnmarkedFolders = true;
    for (const path of [...answer.paths, ...this.unwatched]) {
      const isUnwatched = !path.endsWith("/") && !!calls.linkStat(`${baseline?.top}/${path}`)?.isDirectory();
      if (isUnwatched) this.unwatched.add(path);
      else this.unwatched.delete(path);
      const nested = path.search(/\/\.git(\/|$)/);
      if (nested >= 0) invalidated.add(path.slice(0, nested), true);
      else invalidated.addChange(path.replace(/\/$/, ""), isUnwatched || path.endsWith("/"));
    }
  }

  async takeInvalidated(_: Context, baseline: Baseline): Promise<InvalidatedPaths> {
    this.baseline = baseline;
    // The first token must be older than the first scan.
    if (this.token === FIRST_TOKEN) await this.poll();
    const { invalidated } = this;
    this.invalidated = new InvalidatedPaths();
    return invalidated;
  }

  close(): void {}
}
