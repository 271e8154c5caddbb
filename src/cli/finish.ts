import { finishLateWork } from "../engine/one-shot.ts";
import { readDescriptor } from "../system/files/files.ts";
import { MIB } from "../system/limits.ts";
import type { Command } from "./command.ts";

export const finish: Command = {
  summary: "Finish the late segments of a one-shot prompt, named on standard input, into the cache",
  internal: true,
  flags: {},
  examples: [],
  run: async () => {
    await finishLateWork(JSON.parse(readDescriptor(0, "the request", 16 * MIB).toString()));
    return 0;
  },
};
