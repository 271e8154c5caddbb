// Draws what a choice would give, with the renderer that draws every prompt.
import type { Config } from "../../../config/config.ts";
import { type Span, splitLines } from "../../format/span.ts";
import { previewPrompt } from "../../layout/preview.ts";
import { alone } from "../../layout/prompts.ts";
import type { Request } from "../../system/request.ts";
import type { Answers } from "./answers.ts";
import { configText, keptLook } from "./config-text.ts";
import type { Question } from "./questions.ts";
import { sampleScenes } from "./sample.ts";
import { configOf, type Situation } from "./situation.ts";

/** Its lines. */
export type Picture = Span[][];

export interface Subject {
  answers: Answers;
  typed?: string;
}

/** A busy machine must not cost the sample its status. */
const SAMPLE_TIMEOUT_MS = 10_000;
const EARLIER_COMMAND = "make";
const EARLIER_OUTPUT: Span[] = [{ kind: "text", text: "Build finished." }];

async function promptAfterCommand(request: Request, config: Config): Promise<Picture> {
  const { transient_format, add_newline } = config.root;
  const formats = transient_format === undefined ? undefined : alone(transient_format);
  const earlier = await previewPrompt({ ...request, duration: undefined }, config, EARLIER_COMMAND, formats);
  const current = await previewPrompt(request, config);
  return [...splitLines(earlier), EARLIER_OUTPUT, ...(add_newline ? [[]] : []), ...splitLines(current)];
}

export class Painter {
  private readonly drawn = new Map<string, Promise<Picture>>();

  /** With no sample, everything is drawn for the current folder. */
  constructor(
    private readonly situation: Situation,
    private readonly sample: string | undefined,
  ) {}

  /** All in one scene: the first of those with room for the most of what the question is about. */
  async draw({ picture, shows = [] }: Question, subjects: readonly Subject[], width: number): Promise<Picture[]> {
    const here = { ...this.situation.request, width, widthGuessed: false };
    const scenes = this.sample ? sampleScenes(this.sample, here, shows) : [here];
    const drawIn = (scene: Request): Promise<Picture[]> =>
      // A config of the user's own may run their commands, which belong in their real surroundings.
      Promise.all(
        subjects.map((each) =>
          this.drawOne(each, keptLook(each.answers, this.situation) ? here : scene, picture === "history"),
        ),
      );
    const shown = (pictures: Picture[]): number =>
      pictures.flatMap((lines) => shows.filter((name) => lines.flat().some((span) => span.segment === name))).length;
    const candidates = await Promise.all(scenes.slice(0, shows.length > 0 ? undefined : 1).map(drawIn));
    return candidates.reduce((best, pictures) => (shown(pictures) > shown(best) ? pictures : best));
  }

  private drawOne({ answers, typed = "" }: Subject, scene: Request, hasHistory: boolean): Promise<Picture> {
    const text = configText(answers, this.situation);
    const request = { ...scene, typedCommands: typed ? [typed] : [] };
    const key = JSON.stringify([text, request, hasHistory]);
    let picture = this.drawn.get(key);
    if (!picture) {
      const config = configOf(text, this.situation, request);
      const patient = { ...config.source.values, command_timeout: SAMPLE_TIMEOUT_MS };
      const used = keptLook(answers, this.situation) ? config : config.derive({ values: patient });
      picture = hasHistory ? promptAfterCommand(request, used) : previewPrompt(request, used, typed).then(splitLines);
      this.drawn.set(key, picture);
    }
    return picture;
  }
}
