import { readDescriptor } from "../system/files.ts";
import { MIB } from "../system/limits.ts";
import { runSyncTask } from "../vcs/sync-task.ts";
import type { Command } from "./command.ts";

export const sync: Command = {
  summary: "Sync the repository named on standard input with its remote",
  internal: true,
  flags: {},
  examples: [],
  run: async () => {
    await runSyncTask(JSON.parse(readDescriptor(0, "the task", 16 * MIB).toString()));
    return 0;
  },
};
