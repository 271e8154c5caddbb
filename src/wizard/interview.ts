// Where the user stands among the questions, and what each action does to that.
import type { Answers } from "./answers.ts";
import { type Asked, type Choice, followPicks, type Question } from "./questions.ts";
import type { Situation } from "./situation.ts";

/**
 * What the user does at a question. A number picks that choice, from 0; "finish" takes the suggestions up to the
 * last.
 */
export type Action = number | "up" | "down" | "accept" | "back" | "restart" | "finish" | "quit" | "redraw";

export class Interview {
  /** The choices made so far. They are kept when the user goes back, so that going forward again loses nothing. */
  private picks: Answers = {};
  private asked: Asked;
  step = 0;
  outcome: "saved" | "left" | undefined;

  constructor(readonly situation: Situation) {
    this.asked = followPicks(this.picks, situation);
  }

  get steps(): number {
    return this.asked.questions.length;
  }

  get question(): Question {
    return this.asked.questions[this.step] as Question;
  }

  /** The answers as they would be saved now. */
  get answers(): Answers {
    return this.asked.answers;
  }

  get selected(): number {
    return this.question.choices.findIndex(({ value }) => value === this.answers[this.question.key]);
  }

  /** The answers that this choice would lead to, were the user to finish with it. */
  answersWith({ value }: Choice): Answers {
    return followPicks({ ...this.picks, [this.question.key]: value }, this.situation).answers;
  }

  act(action: Action): void {
    const count = this.question.choices.length;
    if (typeof action === "number") this.take(action);
    else if (action === "accept") this.take(this.selected);
    else if (action === "up") this.select((this.selected + count - 1) % count);
    else if (action === "down") this.select((this.selected + 1) % count);
    else if (action === "back") this.step = Math.max(0, this.step - 1);
    else if (action === "finish") this.step = this.steps - 1;
    else if (action === "quit") this.outcome = "left";
    else if (action === "restart") {
      this.step = 0;
      this.setPicks({});
    }
  }

  private setPicks(picks: Answers): void {
    this.picks = picks;
    this.asked = followPicks(picks, this.situation);
  }

  private select(index: number): void {
    this.setPicks({ ...this.picks, [this.question.key]: this.question.choices[index]?.value });
  }

  private take(index: number): void {
    if (!this.question.choices[index]) return;
    this.select(index);
    if (this.question.key !== "save") this.step++;
    else this.outcome = this.answers.save === "yes" ? "saved" : "left";
  }
}
