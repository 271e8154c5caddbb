import { shellsWith } from "../request/shells.ts";
import { serve } from "../resident/serve.ts";
import { type Command, requireChoice } from "./command.ts";
import { COMMAND_NAMES } from "./commands.ts";

export const serveCommand: Command = {
  summary: "Stay resident and answer one shell's requests on standard input",
  internal: true,
  operands: { usage: "SHELL PID [CHANNEL]", min: 2, max: 3 },
  flags: {},
  examples: [],
  run: async ({ operands: [shell = "", pid, channel] }) => {
    await serve(
      { shell: requireChoice("shell", shell, shellsWith("hasResident")), pid: Number(pid), channel },
      COMMAND_NAMES,
    );
    return 0;
  },
};
