import { inBackground } from "../context/background.ts";
import type { Context } from "../context/context.ts";
import { makeRequest } from "../request/request.ts";
import { countTracked } from "../vcs/git/index-file.ts";
import { locateRepository } from "../vcs/git/locate.ts";
import { monitorSocket } from "../vcs/git/monitor.ts";
import { monitorAnswers } from "../vcs/git/monitor-query.ts";
import { hasGit, runGit } from "../vcs/git/run.ts";
import { readSettings } from "../vcs/git/settings.ts";
import { isTrackable, suitsKeeper } from "../vcs/git/status.ts";
import { chooseMethod, FILES_SWEPT_QUICKLY, mayUseDaemon } from "../vcs/git/watch/choose.ts";
import { type Check, type CheckResult, note, ok } from "./check.ts";

const TIMEOUT_MS = 10_000;
const START_DAEMON = 'run "git config core.fsmonitor true && git status" here, to have git\'s own daemon watch them';

async function checkWatching(context: Context): Promise<CheckResult | undefined> {
  const { repository } = locateRepository(context);
  const files = repository ? countTracked(context, repository) : 0;
  if (!repository?.workTree || !hasGit(context) || files <= FILES_SWEPT_QUICKLY) return undefined;

  const size = `${files.toLocaleString("en")} files`;
  const isTracked = context.config.root.resident && isTrackable(context, repository);
  const method = isTracked && (await chooseMethod(context, repository, suitsKeeper(context, repository), () => false));
  if (method === "inotify") return ok(`${size}, watched with inotify`);
  const socket = monitorSocket({ repository, settings: (await readSettings(context, repository)).value });
  if (socket && method !== "stamps") {
    if (await monitorAnswers(socket)) return ok(`${size}, watched by git's fsmonitor daemon`);
    const remedy = 'end the "git fsmonitor--daemon" process of this repository, and run "git status" to start another';
    return note(`${size}, and git's fsmonitor daemon does not answer`, remedy);
  }
  const hasDaemon = (await runGit(context, repository, ["version", "--build-options"])).stdout.includes(
    "fsmonitor--daemon",
  );
  if (method === "stamps") {
    const swept = `${size}, whose timestamps are checked in the background for every prompt`;
    return hasDaemon && mayUseDaemon(context) ? note(swept, START_DAEMON) : ok(swept);
  }
  const remedy = hasDaemon
    ? START_DAEMON
    : "install a git that has the fsmonitor daemon, or name this folder in git.branch_only";
  return note(`${size}, and git looks at each of them for every prompt`, remedy);
}

/** How changes are found in the git work tree that the shell is in, when it is large enough for that to matter. */
export const workTree: Check = async (env, config) => {
  const request = makeRequest({ directory: env.PWD ?? "/", env });
  // A repository that git refuses has no status at all, and `prompt explain` says why.
  const result = await inBackground({ request, config, resident: false }, "doctor", TIMEOUT_MS, checkWatching).catch(
    () => undefined,
  );
  return result ? [result] : [];
};
