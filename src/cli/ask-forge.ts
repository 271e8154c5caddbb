import { readDescriptor } from "../system/files/files.ts";
import { MIB } from "../system/limits.ts";
import { runForgeTask } from "../vcs/forge/task.ts";
import type { Command } from "./command.ts";

export const askForge: Command = {
  summary: "Look up the pull request of the branch named on standard input, into the cache",
  internal: true,
  flags: {},
  examples: [],
  run: async () => {
    await runForgeTask(JSON.parse(readDescriptor(0, "the task", 16 * MIB).toString()));
    return 0;
  },
};
