import { describePreset, PRESETS } from "../../config/presets/index.ts";
import { NEAREST_TO_STARSHIPS, slipInScheme } from "../../config/slips.ts";
import { loadColors, wantsColor } from "../console/colors.ts";
import { paragraph, say, twoColumns } from "../console/say.ts";
import { loadPreset } from "../engine/load-preset.ts";
import { previewPrompt } from "../layout/preview.ts";
import { encode } from "../shell/encode.ts";
import { linkStat } from "../system/files/files.ts";
import { resolve } from "../system/files/paths.ts";
import { write } from "../system/stdio/output.ts";
import { replaceFile } from "../user-files/write.ts";
import { type Arguments, type Command, type Flag, requireChoice, UsageError } from "./command.ts";
import { REQUEST_FLAGS, requestFromFlags } from "./request-flags.ts";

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

function requirePreset(word: string): string {
  const nearest = NEAREST_TO_STARSHIPS.get(word);
  if (nearest === undefined && slipInScheme(word))
    throw new UsageError(`unknown preset "${word}"${slipInScheme(word)}`);
  if (nearest === undefined) return requireChoice("preset", word, NAMES);
  throw new UsageError(
    `"${word}" is a preset of Starship's; the nearest of ours is "${nearest}". ` +
      `A saved copy of theirs works as it is: starship preset ${word} -o ~/.config/starship.toml`,
  );
}

function save(name: string, file: string, mayReplace: boolean): void {
  if (file === "") throw new UsageError("--output needs a value: FILE");
  const path = resolve(process.cwd(), file);
  if (linkStat(path) && !mayReplace) throw new Error(`${path} is there already; --force replaces it, after a backup`);
  const backup = replaceFile(path, PRESETS[name] ?? "");
  say(`Wrote ${path}.${backup ? ` The old file is kept as ${backup}.` : ""}`);
}

export const preset: Command = {
  summary: "List the presets, draw them, or print one's TOML",
  operands: { usage: "[NAME]", min: 0, max: 1, choices: () => NAMES },
  flags: {
    list: { short: "l", about: "Print the name of every preset" },
    output: { short: "o", value: "FILE", about: "Write the preset to this file, which must be new" },
    force: { short: "f", about: "Let --output replace a file, after a backup" },
    preview: { about: "Draw every preset, or the one named, for the current folder" },
    ...Object.fromEntries(STATE_FLAGS.map((name) => [name, REQUEST_FLAGS[name] as Flag])),
  },
  examples: [
    ["prompt preset --preview --status 1 --cmd-duration 3200", "See them all after a slow command that failed"],
    ["prompt preset pure", "Read one, to copy from"],
    ["prompt preset pure -o ~/.config/prompt/config.toml", "Start your config from a copy of one"],
  ],
  run: async ({ flags, operands: [word] }) => {
    const name = word === undefined ? undefined : requirePreset(word);
    if (flags.output !== undefined && (!name || flags.preview !== undefined)) {
      throw new UsageError(name ? "--output and --preview do not go together" : "--output needs the NAME of a preset");
    }
    if (flags.list !== undefined && (name || flags.preview !== undefined)) {
      throw new UsageError(`--list and ${name ? "a NAME" : "--preview"} do not go together`);
    }
    if (flags.list !== undefined) write(`${NAMES.join("\n")}\n`);
    else if (flags.preview !== undefined) await preview(name ? [name] : NAMES, flags);
    else if (name && flags.output !== undefined) save(name, flags.output, flags.force !== undefined);
    else write(name ? (PRESETS[name] ?? "") : describeAll());
    return 0;
  },
};
