import { dispatch } from "./cli/dispatch.ts";
import { endAllProcesses } from "./system/processes/processes.ts";

if (Bun.isMainThread) {
  dispatch(process.argv.slice(2)).then(async (code) => {
    await endAllProcesses();
    process.exit(code);
  });
} else {
  // The only other threads are those that sweep a git work tree.
  require<typeof import("./vcs/git/watch/sweep/thread.ts")>("./vcs/git/watch/sweep/thread.ts").serveSweeps();
}
