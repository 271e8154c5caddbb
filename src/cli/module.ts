import { segmentNames } from "../../segments/index.ts";
import { loadConfig } from "../engine/load-config.ts";
import { traitsOf } from "../request/shells.ts";
import type { Environment } from "../system/environment.ts";
import { basename } from "../system/files/paths.ts";
import { entryOfProcess } from "../system/processes/process-facts.ts";
import { isTerminal, write } from "../system/stdio/output.ts";
import { type Command, UsageError } from "./command.ts";
import { printPrompt } from "./print.ts";
import { REQUEST_FLAGS, requestFromFlags } from "./request-flags.ts";
import { requireSegment } from "./segment-name.ts";

/** The encoding when none is given. A shell with prompt escapes may put the output into its prompt, and needs those. */
function likelyReader(env: Environment): string {
  if (isTerminal(1)) return "ansi";
  // As in "zsh-5.9". A caller with no escapes tells nothing, since it may be a script that the prompt runs.
  const caller = entryOfProcess(process.ppid)?.name.match(/[a-z]+/)?.[0];
  const shells = [caller, env.STARSHIP_SHELL || basename(env.SHELL ?? "")];
  return shells.find((shell) => traitsOf(shell)?.hasPromptEscapes) ?? "ansi";
}

export const moduleCommand: Command = {
  summary: "Print one segment",
  operands: { usage: "[NAME]", min: 0, max: 1, choices: segmentNames },
  flags: { list: { short: "l", about: "Print the name of every segment" }, ...REQUEST_FLAGS },
  examples: [
    ["prompt module git_status", "The status of this repository"],
    ["prompt module custom.build --wait", "One of your own segments, however long it takes"],
  ],
  run: async ({ flags, operands: [name] }) => {
    if (flags.list !== undefined) {
      write(`${segmentNames().join("\n")}\n`);
      return 0;
    }
    if (name === undefined) throw new UsageError("missing NAME; --list shows them all");
    const request = requestFromFlags({ ...flags, shell: flags.shell ?? likelyReader(process.env) });
    requireSegment(name, loadConfig(request));
    await printPrompt(request, flags, { segment: name });
    return 0;
  },
};
