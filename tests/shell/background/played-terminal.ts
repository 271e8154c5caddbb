// Runs a shell on a pty, and plays the terminal's part in its questions. All else passes to and from the real one.
// ~/terminal.json is read at each question, and ~/questions gets a line once each has been dealt with.
import { appendFileSync, readFileSync, writeFileSync, writeSync } from "node:fs";

export type Part = {
  /** Without one, only the status is reported. */
  colour?: string;
  /** What follows the colour. */
  ending?: string;
  silent?: boolean;
  lacksStatus?: boolean;
  /** Keys that were on their way when the next question came, and so overtake its answer. */
  keys?: string;
  /** The milliseconds that an answer takes, and those between its bytes. */
  delay?: number;
  gap?: number;
};

const COLOUR_QUESTION = /\x1b\]11;\?(?:\x07|\x1b\\)/;
const QUESTIONS = new RegExp(`(?:${COLOUR_QUESTION.source}|\\x1b\\[5n)+`, "g");
const partFile = `${process.env.HOME}/terminal.json`;
let answering = Promise.resolve();

async function answer(question: string, terminal: Bun.Terminal) {
  const { keys, ...part }: Part = JSON.parse(readFileSync(partFile, "utf8"));
  if (keys) {
    writeFileSync(partFile, JSON.stringify(part));
    terminal.write(keys);
  }
  const { colour, ending = "\x07", silent, lacksStatus, delay, gap } = part;
  const text = question
    .replace(COLOUR_QUESTION, colour ? `\x1b]11;${colour}${ending}` : "")
    .replaceAll("\x1b[5n", lacksStatus ? "" : "\x1b[0n");
  if (delay) await Bun.sleep(delay);
  for (const piece of silent ? [] : gap ? text : [text]) {
    terminal.write(piece);
    if (gap) await Bun.sleep(gap);
  }
  if (COLOUR_QUESTION.test(question)) appendFileSync(`${process.env.HOME}/questions`, "\n");
}

const shell = Bun.spawn(process.argv.slice(2), {
  terminal: {
    cols: process.stdout.columns,
    rows: process.stdout.rows,
    data(terminal, bytes) {
      const text = Buffer.from(bytes).toString("latin1");
      writeSync(1, Buffer.from(text.replace(QUESTIONS, ""), "latin1"));
      for (const [question] of text.matchAll(QUESTIONS)) answering = answering.then(() => answer(question, terminal));
    },
  },
});
Bun.spawnSync(["stty", "raw", "-echo"], { stdin: "inherit" });
process.stdin.on("data", (keys) => shell.terminal?.write(keys));
process.exit(await shell.exited);
