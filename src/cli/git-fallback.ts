import { messageOf } from "../system/errors.ts";
import { readDescriptor } from "../system/files/files.ts";
import { MIB } from "../system/limits.ts";
import { write, writeTo } from "../system/stdio/output.ts";
import type { Command } from "./command.ts";

export const gitFallback: Command = {
  summary: "Print, without git, the status of the repository named on standard input",
  internal: true,
  flags: {},
  examples: [],
  run: async () => {
    // Help and completions load every command, and must not load isomorphic-git.
    const { runFallbackTask } = require<typeof import("../vcs/git/fallback/task.ts")>("../vcs/git/fallback/task.ts");
    try {
      write(JSON.stringify(await runFallbackTask(JSON.parse(readDescriptor(0, "the task", MIB).toString()))));
      return 0;
    } catch (error) {
      writeTo(2, messageOf(error));
      return 1;
    }
  },
};
