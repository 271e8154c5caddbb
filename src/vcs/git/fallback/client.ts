// With no git installed, isomorphic-git answers. It is slow to load and to run, so it gets a process of its own.
import type { Context } from "../../../context/context.ts";
import { expandHome } from "../../../system/files/paths.ts";
import { selfCommand } from "../../../system/processes/processes.ts";
import type { Status } from "../changes.ts";
import { readGitConfig } from "../config-file.ts";
import { readBranch, readCommit } from "../refs.ts";
import type { Repository } from "../repository.ts";
import { userFile } from "../settings.ts";
import { configuredUpstream, type Tracking } from "../tracking.ts";
import type { FallbackAnswer, FallbackTask } from "./task.ts";

function taskFor(context: Context, repository: Repository): Pick<FallbackTask, "ignoreFile" | "untracked"> {
  const files = [userFile(context, "config"), context.home && `${context.home}/.gitconfig`];
  const config = new Map([...files.flatMap((file) => (file ? [...readGitConfig(file)] : [])), ...repository.config]);
  const named = config.get("core.excludesfile");
  return {
    ignoreFile: named ? expandHome(named, context.home) : userFile(context, "ignore"),
    untracked: config.get("status.showuntrackedfiles") ?? "normal",
  };
}

function askFallback(context: Context, repository: Repository): Promise<FallbackAnswer & { remote?: string }> {
  const { gitDir, commonDir, workTree = gitDir, config, refsInFiles } = repository;
  return context.shared(`git fallback ${workTree}`, async (own) => {
    if (!refsInFiles || (config.get("extensions.objectformat") ?? "sha1") !== "sha1") {
      throw new Error("git is not installed, and only it can read a repository of this format");
    }
    const [ref, commit] = [await readBranch(own, repository), await readCommit(own, repository)];
    const { remote, branch } = (ref && configuredUpstream(repository, ref)) || {};
    const upstream = remote && (remote === "." ? `refs/heads/${branch}` : `refs/remotes/${remote}/${branch}`);
    const task: FallbackTask = { gitDir, commonDir, workTree, commit, upstream, ...taskFor(own, repository) };
    const finished = await own.run(selfCommand(["git-fallback"]), {
      directory: "/",
      env: { BUN_OPTIONS: undefined, BUN_BE_BUN: undefined, BUN_ENABLE_CRASH_REPORTING: "0" },
      input: JSON.stringify(task),
    });
    if (finished?.code !== 0)
      throw new Error(`git is not installed, and isomorphic-git failed: ${finished?.stderr.split("\n")[0]}`);
    return { ...JSON.parse(finished.stdout), remote };
  });
}

export async function statusWithoutGit(context: Context, repository: Repository): Promise<Status> {
  return (await askFallback(context, repository)).status;
}

export async function trackingWithoutGit(context: Context, repository: Repository): Promise<Tracking> {
  const { remote, distance } = await askFallback(context, repository);
  return remote ? { upstream: { remote, distance } } : {};
}
