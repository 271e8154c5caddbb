// Asks on standard input, by number or by the start of an answer.
import { readSync } from "node:fs";
import { write } from "../../system/output.ts";
import { paragraph } from "../say.ts";

export type Choice<T> = readonly [label: string, value: T, preview?: string];

/** Byte by byte, so that nothing typed ahead is taken from the shell. Nothing at the end of input. */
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

/** Throws when the user leaves. */
export function choose<T>(question: string, answers: readonly Choice<T>[]): T {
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
