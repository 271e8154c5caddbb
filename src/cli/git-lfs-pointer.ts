import { servePointers } from "../vcs/git/filters/lfs-pointer.ts";
import type { Command } from "./command.ts";

export const gitLfsPointer: Command = {
  summary: "Act as git-lfs's clean filter for git, without storing anything",
  internal: true,
  flags: {},
  examples: [],
  run: () => {
    servePointers();
    return 0;
  },
};
