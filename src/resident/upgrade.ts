import type { Environment } from "../system/environment.ts";
import { fingerprint } from "../system/files/files.ts";
import { basename } from "../system/files/paths.ts";
import { findExecutable } from "../system/processes/executables.ts";
import { lastingPath } from "../system/processes/launcher.ts";
import { startProcess } from "../system/processes/processes.ts";

/** How long a prompt waits for a new executable's trial. macOS can take seconds over the first start of one. */
const TRIAL_WAIT_MS = 250;

/** Whether an executable starts. One may be half written, or built for another system. */
async function starts(path: string, { PATH, HOME }: Environment): Promise<boolean> {
  try {
    const { code } = await startProcess([path, "--version"], { directory: "/", env: { PATH, HOME } }).finished;
    return code === 0;
  } catch {
    return false;
  }
}

/** Notices that a new executable has taken this one's place: its file was replaced, or a link to it has moved. */
export class UpgradeWatch {
  private readonly path = lastingPath(process.env);
  private readonly paths = [...new Set([this.path, process.execPath])];
  private readonly original = this.stamps();
  /** The last successor that was tried, and whether it starts. */
  private trial: { stamp: string; result: Promise<boolean> } | undefined;

  hasChanged(): boolean {
    return this.stamps() !== this.original;
  }

  /**
   * Whether the shell would now start a working successor, so that this resident should leave. As in the shells'
   * scripts, PATH is searched only once the path is gone, since entering a project can put anything on it.
   */
  async hasSuccessor(env: Environment): Promise<boolean> {
    const successor = findExecutable(this.path, env) ?? findExecutable(basename(this.path), env);
    if (!successor) return false;
    const stamp = fingerprint(successor);
    if (this.trial?.stamp === stamp) return Bun.peek(this.trial.result) === true;
    this.trial = { stamp, result: starts(successor, env) };
    return (await Promise.race([this.trial.result, Bun.sleep(TRIAL_WAIT_MS)])) === true;
  }

  private stamps(): string {
    return this.paths.map(fingerprint).join();
  }
}
