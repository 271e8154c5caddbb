import { Context } from "../context/context.ts";
import { makeRequest } from "../request/request.ts";
import { countTracked } from "../vcs/git/index-file.ts";
import { locateRepository } from "../vcs/git/locate.ts";
import { isMonitorRunning } from "../vcs/git/monitor.ts";
import { isOnLocalDisk } from "../vcs/git/watch/mounts.ts";
import { MOST_STAMPED_FILES } from "../vcs/git/watch/stamps.ts";
import { type Check, note, ok } from "./check.ts";

/** How changes are found in the git work tree that the shell is in, when it is large enough for that to matter. */
export const workTree: Check = (env, config) => {
  const request = makeRequest({ directory: env.PWD ?? "/", env });
  const context = new Context({ request, config, sharedResults: new Map(), resident: false }, "doctor");
  const [{ repository }, git] = [locateRepository(context), context.which("git")];
  const files = repository ? countTracked(context, repository) : 0;
  if (!repository?.workTree || !git || files <= MOST_STAMPED_FILES) return [];

  const size = `${files.toLocaleString("en")} files`;
  const { watch, watch_methods } = config.root.git;
  const usesInotify =
    watch && config.root.resident && process.platform === "linux" && watch_methods.includes("inotify");
  if (usesInotify && isOnLocalDisk(repository.workTree)) return [ok(`${size}, watched with inotify`)];
  if (isMonitorRunning(repository)) return [ok(`${size}, watched by git's fsmonitor daemon`)];
  const features = Bun.spawnSync([git, "version", "--build-options"], { cwd: "/", env }).stdout.toString();
  const remedy = features.includes("fsmonitor--daemon")
    ? 'run "git config core.fsmonitor true && git status" here, to have git\'s own daemon watch them'
    : "install a git that has the fsmonitor daemon, or name this folder in git.branch_only";
  return [note(`${size}, and git looks at each of them for every prompt`, remedy)];
};
