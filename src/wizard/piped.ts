// Takes answers from a pipe or a file, by number or by the start of a label.
// Scripts rely on these questions and the order of their answers, so neither may change.
import { readSync } from "node:fs";
import { paragraph, say } from "../console/say.ts";
import { previewPrompt } from "../layout/preview.ts";
import { encode } from "../shell/encode.ts";
import { write } from "../system/stdio/output.ts";
import type { Answers } from "./answers.ts";
import { configText, shrinks } from "./config-text.ts";
import { consequences } from "./save.ts";
import { configOf, type Situation } from "./situation.ts";

type Choice<T> = readonly [label: string, value: T, preview?: string];

const STYLES = ["default", "pure", "frame", "powerline"];
const YES_OR_NO: readonly Choice<boolean>[] = [
  ["Yes", true],
  ["No", false],
];

/** Reads a line byte by byte, so as to leave the shell what is typed ahead. Undefined at the end of input. */
function readLine(): string | undefined {
  const byte = Buffer.alloc(1);
  let line = "";
  while (readSync(0, byte) === 1) {
    if (byte[0] === 10) return line.trim().toLowerCase();
    line += byte.toString();
  }
  write("\n");
  return undefined;
}

function answerTo<T>(line: string, answers: readonly Choice<T>[]): Choice<T> | undefined {
  const named = answers.filter(([label]) => label.toLowerCase().startsWith(line));
  return answers[Number(line || 1) - 1] ?? (named.length === 1 ? named[0] : undefined);
}

/** Asks one question, and returns the chosen value. Throws when the user quits. */
function choose<T>(question: string, answers: readonly Choice<T>[]): T {
  write(`\n${paragraph(question)}`);
  for (const [index, [label, , preview]] of answers.entries()) {
    const numbered = paragraph(label, `(${index + 1}) `);
    write(preview ? `\n${numbered}${preview}\n` : numbered);
  }
  for (;;) {
    write(`\nChoose 1-${answers.length}, or q to quit [1]: `);
    const line = readLine();
    if (line === undefined || line === "q" || line === "quit") throw new Error("nothing was written");
    const answer = answerTo(line, answers);
    if (answer) return answer[1];
    write("That is not one of the answers.\n");
  }
}

/** Asks the questions when the answers come through a pipe. The previews are drawn for the current folder. */
export async function readPipedAnswers(situation: Situation): Promise<Answers | undefined> {
  const request = { ...situation.request, duration: 3200, widthGuessed: false };
  const draw = async (answers: Answers): Promise<string> =>
    encode(await previewPrompt(request, configOf(configText(answers, situation), situation)), request.shell);
  const drawn = async (label: string, answers: Answers): Promise<Choice<Answers>> => [
    label,
    answers,
    await draw(answers),
  ];

  const font = choose("Which of these do you see as drawn?", [
    ["An angle only: ❯", "unicode"],
    ["Also a solid arrow and a branch: \ue0b0 \ue0a0", "powerline"],
    ["Neither", "ascii"],
  ]);
  const presets = font === "ascii" ? [] : STYLES.filter((name) => name !== "powerline" || font === name);
  const styles = await Promise.all(presets.map((preset) => drawn(preset, { preset })));
  const style = font === "ascii" ? { preset: "plain" } : choose("Which style?", styles);
  const shape = choose("How many lines?", [
    await drawn("Two lines", { ...style, lines: "two" }),
    await drawn("One line", { ...style, lines: "one" }),
  ]);
  // No key takes a preset's transient prompt away.
  const answers = shrinks(configText(shape, situation), situation)
    ? shape
    : choose<Answers>("What should stay of a prompt once its command has run?", [
        ["All of it", shape],
        [
          "Only its character",
          { ...shape, transient: "short" },
          `${font === "ascii" ? ">" : "❯"} make\n${await draw(shape)}`,
        ],
      ]);

  write(`\n${configText(answers, situation)}\n`);
  for (const line of consequences(answers, situation)) say(line);
  return choose("Write it?", YES_OR_NO) ? answers : undefined;
}
