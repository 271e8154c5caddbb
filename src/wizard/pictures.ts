// Draws what a choice would give, with the renderer that draws every prompt.
import type { Config } from "../../config/config.ts";
import { historyInMemory } from "../engine/history.ts";
import type { Job } from "../engine/job.ts";
import { Render } from "../engine/render.ts";
import { type Span, splitLines } from "../format/span.ts";
import { layOutPreview } from "../layout/preview.ts";
import { type Formats, mainFormats, transientFormats } from "../layout/prompts.ts";
import type { Request } from "../request/request.ts";
import type { Answers } from "./answers.ts";
import { configText, keptLook } from "./config-text.ts";
import type { Question } from "./questions.ts";
import { sampleScenes } from "./sample.ts";
import { configOf, type Situation } from "./situation.ts";

/** A drawn prompt, line by line. */
export type Picture = Span[][];

export interface Subject {
  answers: Answers;
  typed?: string;
}

/** A long timeout for the sample, so that its git status shows on a busy machine too. */
const SAMPLE_PATIENCE = "command_timeout = 10000\n";
/** The answers that override the user's when even the barest scene has no room for the question's subject. */
const UNCROWDED: Answers = { time: "none", languages: "never", frame: "none" };
const EARLIER_COMMAND = "make";
const EARLIER_OUTPUT: Span[] = [{ kind: "text", text: "Build finished." }];

export class Painter {
  private readonly drawn = new Map<string, Promise<Picture>>();
  /** The jobs that ran a command, such as git, by folder. Each is reused for any segment with the same options. */
  private readonly slowJobs = new Map<string, Job[]>();

  /** Pictures are drawn in the `sample` folder or, without one, in the current folder. */
  constructor(
    private readonly situation: Situation,
    private readonly sample: string | undefined,
  ) {}

  /** Draws every choice in one scene: the first that has room for the most of the question's segments. */
  async draw({ key, picture, shows = [] }: Question, subjects: readonly Subject[], width: number): Promise<Picture[]> {
    const here = { ...this.situation.request, width, widthGuessed: false };
    const scenes = this.sample ? sampleScenes(this.sample, here, shows) : [here];
    const uncrowded = subjects.map((each) => ({
      ...each,
      answers: { ...each.answers, ...UNCROWDED, [key]: each.answers[key] },
    }));
    const casts = picture === "result" ? [subjects] : [subjects, uncrowded];
    // Of the choices for one segment, every one shows it but "No".
    const enough = shows.length === 0 ? 0 : picture === "result" ? shows.length : subjects.length - 1;
    let best = { pictures: [] as Picture[], shown: -1 };
    for (const [cast, scene] of casts.flatMap((cast) => scenes.map((scene) => [cast, scene] as const))) {
      const pictures: Picture[] = [];
      for (const subject of cast) {
        // A config of the user's own may run their commands, which belong in their real surroundings.
        const request = keptLook(subject.answers, this.situation) ? here : scene;
        pictures.push(await this.pictureOf(subject, request, picture === "history"));
      }
      const shown = pictures.flatMap((lines) =>
        shows.filter((name) => lines.flat().some((span) => span.segment === name)),
      );
      if (shown.length > best.shown) best = { pictures, shown: shown.length };
      if (best.shown >= enough) break;
    }
    return best.pictures;
  }

  private pictureOf({ answers, typed = "" }: Subject, scene: Request, hasHistory: boolean): Promise<Picture> {
    const text = configText(answers, this.situation);
    const PROMPT_BACKGROUND = answers.background?.replace("terminal-", "") ?? scene.env.PROMPT_BACKGROUND;
    const request = { ...scene, env: { ...scene.env, PROMPT_BACKGROUND }, typedCommands: typed ? [typed] : [] };
    const key = JSON.stringify([text, request, hasHistory]);
    let picture = this.drawn.get(key);
    if (!picture) {
      const config = configOf(
        keptLook(answers, this.situation) ? text : SAMPLE_PATIENCE + text,
        this.situation,
        request,
      );
      picture = hasHistory ? this.promptAfterCommand(request, config) : this.prompt(request, config, typed);
      this.drawn.set(key, picture);
    }
    return picture;
  }

  private async promptAfterCommand(request: Request, config: Config): Promise<Picture> {
    const { add_newline } = config.root;
    const formats = transientFormats(config);
    const earlier = await this.prompt({ ...request, duration: undefined }, config, EARLIER_COMMAND, formats);
    return [...earlier, EARLIER_OUTPUT, ...(add_newline ? [[]] : []), ...(await this.prompt(request, config, ""))];
  }

  private async prompt(
    request: Request,
    config: Config,
    typed: string,
    formats: Formats = mainFormats(config, request),
  ): Promise<Picture> {
    const earlier = this.slowJobs.get(request.directory) ?? [];
    const same = earlier.filter((job) => Bun.deepEquals(job.options, config.options(job.name, job.segment)));
    const naming = [formats.left, formats.right];
    const settings = { history: historyInMemory(), budget: 0, onSettled: () => {}, resident: false, naming };
    const render = new Render(request, config, settings, new Map(same.map((job) => [job.name, job])));
    for (const format of naming) render.start(format);
    await render.scheduler.settle();
    this.slowJobs.set(request.directory, [...earlier, ...render.jobs.filter((job) => job.slow && !same.includes(job))]);
    return splitLines(layOutPreview(render, formats, typed));
  }
}
