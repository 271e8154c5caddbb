import type { Config } from "../../config/config.ts";
import type { Segment } from "../../segments/define.ts";
import { segmentIn, segmentNames } from "../../segments/index.ts";
import { loadConfig } from "../engine/load-config.ts";
import { placedSegments } from "../engine/placement.ts";
import { printable } from "../format/text.ts";
import { adviceToPlace } from "../notes/placement.ts";
import { setCommand } from "../notes/review.ts";
import { spellToggled } from "../request/toggled.ts";
import { write, writeTo } from "../system/stdio/output.ts";
import type { Command } from "./command.ts";
import { requestFromFlags } from "./request-flags.ts";
import { requireSegment } from "./segment-name.ts";

function describeSwitch(name: string, config: Config, isToggled: boolean): string {
  const segment = segmentIn(config, name) as Segment;
  const isOn = config.options(name, segment).disabled === isToggled;
  const state = `${name} is now ${isOn ? "on" : "off"}`;
  if (isOn && !placedSegments(config).has(name)) return `${state}, but ${adviceToPlace(config, name).message}`;
  if (!isToggled) return `${state} again, as your config has it`;
  return `${state} in this shell. For every shell: ${setCommand([...config.pathOf(name, segment), "disabled"], String(!isOn))}`;
}

export const toggle: Command = {
  summary: "Switch a segment off, or on, in this shell",
  operands: { usage: "NAME", min: 1, max: 1, choices: segmentNames },
  flags: { print: { about: "Only print the new value of PROMPT_TOGGLED, which holds the switched segments" } },
  examples: [["prompt toggle git_status", "Hide git's status here; run it again to bring it back"]],
  run: ({ flags, operands: [name = ""] }) => {
    const request = requestFromFlags({});
    const config = loadConfig(request);
    requireSegment(name, config);
    // No process can change its shell, so the shell's `prompt` function calls this with --print.
    if (flags.print === undefined)
      throw new Error('toggle works in a shell that has run "prompt init", without "command"');
    const { toggled } = request;
    write(`${spellToggled(toggled.includes(name) ? toggled.filter((each) => each !== name) : [...toggled, name])}\n`);
    // The shell's function takes standard output for itself.
    writeTo(2, `${printable(describeSwitch(name, config, !toggled.includes(name)))}\n`);
    return 0;
  },
};
