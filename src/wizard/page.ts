// All that is shown for one question, before it is fitted to the terminal.
import { encode } from "../shell/encode.ts";
import type { Interview } from "./interview.ts";
import type { Painter, Picture } from "./pictures.ts";
import { consequences } from "./save.ts";

export interface PageChoice {
  label: string;
  about?: string;
  picture: readonly string[];
}

export interface Page {
  step: number;
  steps: number;
  title: string;
  help: readonly string[];
  /** The picture above the choices. */
  picture: readonly string[];
  choices: readonly PageChoice[];
  selected: number;
  /** True when a picture's first line shows all that differs between the choices. */
  firstLineSuffices: boolean;
}

/** The indent of a picture, which lines it up with a choice's label. */
const MARGIN = "     ";
/** The least width at which pictures are indented. A narrower terminal needs every cell for them. */
const NARROWEST_WITH_MARGIN = 70;

export async function currentPage(
  interview: Interview,
  painter: Painter,
  width: number,
  isStyled: boolean,
): Promise<Page> {
  const { question, answers, situation, step, steps, selected } = interview;
  const isResult = question.picture === "result";
  // What a new look will be is not known yet.
  const drawn = question.choices.filter(({ value }) => !isResult && question.picture !== "none" && value !== "new");
  const subjects = isResult
    ? [{ answers }]
    : drawn.map((choice) => ({ ...choice, answers: interview.answersWith(choice) }));
  const margin = isResult || width < NARROWEST_WITH_MARGIN ? "" : MARGIN;
  const encoded = (picture: Picture): string[] =>
    picture.map((line) => margin + encode(line, isStyled ? "ansi" : "plain"));
  const pictures = (await painter.draw(question, subjects, width - margin.length)).map(encoded);
  return {
    step,
    steps,
    selected,
    title: question.title,
    help: isResult
      ? consequences(answers, situation)
      : [question.help ?? [], step === 0 ? situation.faults : []].flat(),
    picture: (isResult && pictures[0]) || [],
    choices: question.choices.map((choice) => ({
      ...choice,
      picture: choice.symbols ? [MARGIN + choice.symbols] : (pictures[drawn.indexOf(choice)] ?? []),
    })),
    firstLineSuffices: question.picture === "colors",
  };
}
