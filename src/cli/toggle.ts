import { segmentNames } from "../../segments/index.ts";
import { loadConfig } from "../engine/load-config.ts";
import { write } from "../system/output.ts";
import type { Command } from "./command.ts";
import { requireSegment } from "./module.ts";
import { requestFromFlags } from "./request-flags.ts";

export const toggle: Command = {
  summary: "Switch a segment off, or on, in this shell",
  operands: { usage: "NAME", min: 1, max: 1, choices: segmentNames },
  flags: { print: { about: "Only print the new value of PROMPT_TOGGLED, which holds the switched segments" } },
  examples: [["prompt toggle git_status", "Hide git's status here; run it again to bring it back"]],
  run: ({ flags, operands: [name = ""] }) => {
    const request = requestFromFlags({});
    requireSegment(name, loadConfig(request));
    // No process can change its shell, so the shell's `prompt` function calls this with --print.
    if (flags.print === undefined)
      throw new Error('toggle works in a shell that has run "prompt init", without "command"');
    const { toggled } = request;
    write(`${(toggled.includes(name) ? toggled.filter((each) => each !== name) : [...toggled, name]).join(" ")}\n`);
    return 0;
  },
};
