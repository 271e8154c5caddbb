import { describePreset, PRESETS } from "../../config/presets/index.ts";
import { loadPreset } from "../engine/load-preset.ts";
import { previewPrompt } from "../layout/preview.ts";
import { encode } from "../shell/encode.ts";
import { write } from "../system/output.ts";
import { loadColors, wantsColor } from "./colors.ts";
import { type Arguments, type Command, type Flag, requireChoice, UsageError } from "./command.ts";
import { REQUEST_FLAGS, requestFromFlags } from "./request-flags.ts";
import { paragraph, twoColumns } from "./say.ts";

const NAMES = Object.keys(PRESETS);
const STATE_FLAGS = ["path", "status", "cmd-duration", "jobs", "terminal-width"];

async function preview(names: readonly string[], flags: Arguments["flags"]): Promise<void> {
  const colored = wantsColor(process.env);
  const { bold, dim } = loadColors(colored);
  const request = { ...requestFromFlags({ ...flags, shell: colored ? "ansi" : "plain" }), widthGuessed: false };
  for (const name of names) {
    const drawn = encode(await previewPrompt(request, loadPreset(name, request)), request.shell);
    write(`${name === names[0] ? "" : "\n"}${paragraph(dim(describePreset(name)), `${bold(name)}  `)}${drawn}\n`);
  }
}

function describeAll(): string {
  const advice = 'See them with "prompt preset --preview". To use one, start your config with: extends = "NAME"';
  return `${twoColumns(NAMES.map((name) => [name, describePreset(name)]))}\n${paragraph(advice)}`;
}

export const preset: Command = {
  summary: "List the presets, draw them, or print one's TOML",
  operands: { usage: "[NAME]", min: 0, max: 1, choices: () => NAMES },
  flags: {
    list: { about: "Print the name of every preset" },
    preview: { about: "Draw every preset, or the one named, for the current folder" },
    ...Object.fromEntries(STATE_FLAGS.map((name) => [name, REQUEST_FLAGS[name] as Flag])),
  },
  examples: [
    ["prompt preset --preview --status 1 --cmd-duration 3200", "See them all after a slow command that failed"],
    ["prompt preset pure", "Read one, to copy from"],
  ],
  run: async ({ flags, operands: [word] }) => {
    const name = word === undefined ? undefined : requireChoice("preset", word, NAMES);
    if (flags.list !== undefined && (name || flags.preview !== undefined)) {
      throw new UsageError(`--list and ${name ? "a NAME" : "--preview"} do not go together`);
    }
    if (flags.list !== undefined) write(`${NAMES.join("\n")}\n`);
    else if (flags.preview !== undefined) await preview(name ? [name] : NAMES, flags);
    else write(name ? (PRESETS[name] ?? "") : describeAll());
    return 0;
  },
};
