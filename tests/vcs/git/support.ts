import { existsSync, readdirSync, readFileSync, readlinkSync, rmSync } from "node:fs";
import { historyInMemory } from "../../../src/engine/history.ts";
import { loadConfig } from "../../../src/engine/load-config.ts";
import { Render } from "../../../src/engine/render.ts";
import { alone, drawPrompt } from "../../../src/layout/prompts.ts";
import { makeRequest } from "../../../src/request/request.ts";
import { encode } from "../../../src/shell/encode.ts";
import { unwatchableKind } from "../../../src/vcs/git/watch/mounts.ts";
import { Sandbox } from "../../support/sandbox.ts";

export const ALL = "$git_branch$git_commit$git_state$git_status";
export const PLAIN_BRANCH = 'git_branch.format = "$branch "\n';

/** In a smaller tree, a resident answers a switch of branches by a scan. */
export const THOUSAND_FILES = "mkdir rest; (cd rest; seq 1000 | xargs touch); git add rest; git commit -qm rest";

export const canWatch =
  process.platform === "linux" && !unwatchableKind(readFileSync("/proc/self/mounts", "utf8"), new Sandbox().home);

/** A repository on `main` with one commit, of the files `a`, `b` and `dir/c`. */
export function repository(config = "") {
  const box = new Sandbox(config).files({ a: "a\n", b: "b\n", "dir/c": "c\n" });
  box.sh("git init -qb main && git add . && git commit -qm one");
  return box;
}

/** The same, tracking `origin/main` in `~/remote.git`. */
export function clone(config = "") {
  const box = repository(config);
  box.sh("git init -qb main --bare ~/remote.git && git remote add origin ~/remote.git && git push -qu origin main");
  return box;
}

/**
 * One prompt, finished, through the resident's code. `ranAtOnce` means that it waited for nothing, and
 * `isAwaited` that a shell would wait for it, within `budget` milliseconds.
 */
export async function residentPrompt(box: Sandbox, format: string, budget = 5) {
  const request = makeRequest({ directory: box.directory, shell: "plain", env: { ...box.env } });
  const config = loadConfig(request);
  const settings = { history: historyInMemory(), budget, onSettled: () => {}, resident: true, naming: [format] };
  const render = new Render(request, config, settings);
  render.start(format);
  await new Promise(setImmediate);
  const isAwaited = render.jobs.every((job) => !job.knownSlow);
  await render.scheduler.settle();
  if (config.problems.length > 0) throw new Error(JSON.stringify(config.problems));
  return {
    text: encode(drawPrompt(render, alone(format)).left, "plain"),
    isAwaited,
    ranAtOnce: render.jobs.every((job) => !job.slow),
    reasons: render.jobs.flatMap((job) => [job.error ?? [], job.notes.explanations ?? []].flat()).join("\n"),
  };
}

/** Has git log its commands. The function returned gives those since it was last called. */
export function traceGit(box: Sandbox) {
  const log = box.path("~/trace");
  box.env.GIT_TRACE = log;
  return () => {
    const text = existsSync(log) ? readFileSync(log, "utf8") : "";
    rmSync(log, { force: true });
    return [...text.matchAll(/built-in: git (.*)/g)].map((match) => match[1]);
  };
}

/** How many watches each inotify instance of a process has. */
export function watches(pid = process.pid) {
  return readdirSync(`/proc/${pid}/fd`).flatMap((descriptor) => {
    try {
      if (!readlinkSync(`/proc/${pid}/fd/${descriptor}`).includes("inotify")) return [];
      return [readFileSync(`/proc/${pid}/fdinfo/${descriptor}`, "utf8").split("inotify wd:").length - 1];
    } catch {
      return []; // It was closed meanwhile.
    }
  });
}
