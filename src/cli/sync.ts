import { loadConfig } from "../engine/load-config.ts";
import { readDescriptor } from "../system/files/files.ts";
import { MIB } from "../system/limits.ts";
import type { SyncTask } from "../vcs/sync.ts";
import { runSyncTask } from "../vcs/sync-task.ts";
import type { Command } from "./command.ts";

export const sync: Command = {
  summary: "Sync the repository named on standard input with its remote",
  internal: true,
  flags: {},
  examples: [],
  run: async () => {
    const task: SyncTask = JSON.parse(readDescriptor(0, "the task", 16 * MIB).toString());
    await runSyncTask(task, loadConfig(task.request));
    return 0;
  },
};
