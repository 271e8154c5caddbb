import { type Command, requireChoice } from "./command.ts";
import { PROFILE_FLAG, printPrompt } from "./print.ts";
import { REQUEST_FLAGS, requestFromFlags } from "./request-flags.ts";

const PROGRAMS = ["claude-code", "claude"];

export const statusline: Command = {
  summary: "Print another program's status line from the JSON that it sends",
  operands: { usage: "PROGRAM", min: 1, max: 1, choices: () => PROGRAMS },
  flags: { profile: PROFILE_FLAG, ...REQUEST_FLAGS },
  examples: [["prompt statusline claude-code", "The `statusLine` command in Claude Code's settings"]],
  run: async ({ flags, operands: [program = ""] }) => {
    requireChoice("program", program, PROGRAMS);
    // Nobody waits to type at a status line, and it is not repainted, so it takes the time to be whole.
    const chosen = { profile: "claude-code", shell: "ansi", wait: "", ...flags };
    await printPrompt(requestFromFlags(chosen), chosen, { blankLine: false });
    return 0;
  },
};
