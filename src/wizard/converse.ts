// Puts the questions to a person at a terminal, and tidies up however that ends.

import { loadColors, wantsColor } from "../console/colors.ts";
import { removeQuietly } from "../system/files/own-files.ts";
import { isTerminal } from "../system/stdio/output.ts";
import type { Answers } from "./answers.ts";
import type { Display } from "./display.ts";
import { FullScreen } from "./full-screen.ts";
import { Interview } from "./interview.ts";
import { LineByLine } from "./line-by-line.ts";
import { currentPage } from "./page.ts";
import { Painter } from "./pictures.ts";
import { makeSample } from "./sample.ts";
import type { Situation } from "./situation.ts";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** The sample's folder, or undefined if none can be made. The pictures then show the current folder. */
function sampleIfPossible({ request }: Situation): string | undefined {
  try {
    return makeSample(request.env);
  } catch {
    return undefined;
  }
}

/** Asks the questions, and returns the answers, or undefined when the user quits. */
export async function converse(situation: Situation): Promise<Answers | undefined> {
  const { env } = situation.request;
  const interview = new Interview(situation);
  const canMoveCursor = isTerminal(1) && (env.TERM || "dumb") !== "dumb";
  const colors = loadColors(wantsColor(env));
  let display: Display | undefined;
  let sample: string | undefined;
  const tidy = (): void => {
    if (sample) removeQuietly(sample, true);
    display?.close();
  };
  const stopListening = (): void => {
    for (const signal of ENDING_SIGNALS) process.off(signal, end);
  };
  // Ending by the signal itself tells the shell that we were interrupted.
  const end = (signal: NodeJS.Signals): void => {
    tidy();
    stopListening();
    process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, end);
  process.on("exit", tidy);
  try {
    const opened = canMoveCursor ? new FullScreen(colors) : new LineByLine(colors);
    display = opened;
    sample = sampleIfPossible(situation);
    const painter = new Painter(situation, sample);
    const isStyled = canMoveCursor || wantsColor(env);
    while (!interview.outcome)
      interview.act(await opened.ask(() => currentPage(interview, painter, opened.columns, isStyled)));
    return interview.outcome === "saved" ? interview.answers : undefined;
  } finally {
    tidy();
    stopListening();
  }
}
