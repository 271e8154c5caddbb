// All that is shown for one question, before it is fitted to the terminal.
import { encode } from "../../shell/encode.ts";
import { configText, keptLook } from "./config-text.ts";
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
  /** Stands above the choices. */
  picture: readonly string[];
  choices: readonly PageChoice[];
  selected: number;
  /** True when a picture's first line shows all that differs between the choices. */
  firstLineSuffices: boolean;
  /** The settings to be saved, as far as there is room. */
  settings: readonly string[];
}

const SYMBOLS_MARGIN = "     ";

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
  const encoded = (picture: Picture): string[] => picture.map((line) => encode(line, isStyled ? "ansi" : "plain"));
  const pictures = (await painter.draw(question, subjects, width)).map(encoded);
  const settings = isResult && !keptLook(answers, situation) ? configText(answers, situation).split("\n") : [];
  return {
    step,
    steps,
    selected,
    title: question.title,
    help: isResult ? consequences(answers, situation) : question.help ? [question.help] : [],
    picture: (isResult && pictures[0]) || [],
    choices: question.choices.map((choice) => ({
      ...choice,
      picture: choice.symbols ? [SYMBOLS_MARGIN + choice.symbols] : (pictures[drawn.indexOf(choice)] ?? []),
    })),
    firstLineSuffices: question.picture === "colors",
    settings: settings.filter((line) => line !== "" && !line.startsWith("#")),
  };
}
