import { readDescriptor } from "../system/files/files.ts";
import { MIB } from "../system/limits.ts";
import { keep } from "../vcs/git/keeper/server.ts";
import type { Command } from "./command.ts";

export const gitKeeper: Command = {
  summary: "Keep the status of a large git work tree for all your shells, as standard input says",
  internal: true,
  operands: { usage: "WORK_TREE", min: 1, max: 1 },
  flags: {},
  examples: [],
  run: async () => {
    await keep(JSON.parse(readDescriptor(0, "the task", MIB).toString()));
    return 0;
  },
};
