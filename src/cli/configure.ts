import { configCandidates, findConfigFile } from "../../config/load.ts";
import { previewPrompt } from "../layout/preview.ts";
import { encode } from "../shell/encode.ts";
import { stat } from "../system/files.ts";
import { write } from "../system/output.ts";
import { wantsColor } from "./colors.ts";
import type { Command } from "./command.ts";
import { requestFromFlags } from "./request-flags.ts";
import { say } from "./say.ts";
import { type Choices, configFor, configText } from "./setup/choices.ts";
import { type Choice, choose } from "./setup/questions.ts";
import { replaceFile } from "./setup/user-file.ts";

const STYLES = ["default", "pure", "frame", "powerline"];
const YES_OR_NO: readonly Choice<boolean>[] = [
  ["Yes", true],
  ["No", false],
];

export const configure: Command = {
  summary: "Choose a look from previews, and write it to your config",
  flags: {},
  examples: [["prompt configure", "Choice a few questions; an existing file is backed up"]],
  run: async () => {
    const shell = wantsColor(process.env) ? "ansi" : "plain";
    const request = { ...requestFromFlags({ shell, "cmd-duration": "3200" }), widthGuessed: false };
    const { PROMPT_CONFIG, XDG_CONFIG_HOME, HOME } = request.env;
    // Starship's file comes last, and is never written.
    const [path] = configCandidates({ PROMPT_CONFIG, XDG_CONFIG_HOME, HOME });
    if (!path) throw new Error("there is no place for a config: set HOME or PROMPT_CONFIG");
    const draw = async (choices: Choices): Promise<string> =>
      encode(await previewPrompt(request, configFor(choices)), shell);
    const drawn = async (label: string, choices: Choices): Promise<Choice<Choices>> => [
      label,
      choices,
      await draw(choices),
    ];

    const font = choose("Which of these do you see as drawn?", [
      ["An angle only: ❯", "unicode"],
      ["Also a solid arrow and a branch: \ue0b0 \ue0a0", "powerline"],
      ["Neither", "ascii"],
    ]);
    const presets = font === "ascii" ? ["plain"] : STYLES.filter((name) => name !== "powerline" || font === name);
    const styles = await Promise.all(presets.map((preset) => drawn(preset, { request, preset })));
    const style = styles.length === 1 ? { request, preset: "plain" } : choose("Which style?", styles);
    const heights = [await drawn("Two lines", { ...style, lines: 2 }), await drawn("One line", { ...style, lines: 1 })];
    const shape = choose("How many lines?", heights);
    const collapsed = `${font === "ascii" ? ">" : "❯"} make\n${await draw(shape)}`;
    // No key takes a preset's transient prompt away.
    const choices =
      configFor(shape).root.transient_format !== undefined
        ? shape
        : choose("What should stay of a prompt once its command has run?", [
            ["All of it", shape],
            ["Only its character", { ...shape, transient: true }, collapsed],
          ]);

    const text = configText(choices);
    write(`\n${text}\n`);
    say(stat(path) ? `This would replace ${path}, after a backup.` : `This would be ${path}.`);
    const inUse = findConfigFile(request.env);
    if (inUse && inUse !== path && stat(inUse)) say(`${inUse} would stay as it is, but no longer be read.`);
    if (!choose("Write it?", YES_OR_NO)) throw new Error("nothing was written");
    const backup = replaceFile(path, text);
    say(`Wrote ${path}.${backup ? ` The old file is kept as ${backup}.` : ""}`);
    if (!request.env.PROMPT_SESSION) say('Run "prompt setup" to add the prompt to your shell.');
    return 0;
  },
};
