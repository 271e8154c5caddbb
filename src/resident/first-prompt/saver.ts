import type { Environment } from "../../system/environment.ts";
import type { Inputs } from "../../system/files/inputs.ts";
import { isAbsolute } from "../../system/files/paths.ts";
import type { ShellState } from "../shell-state.ts";
import { SETTLING_MS } from "./stamps.ts";
import type { StartKey } from "./store.ts";

/** The work waits this long after a prompt, so that it delays no line typed ahead. */
const QUIET_MS = 150;

/** Keeps the saved first prompts in step with one zsh, whose first request says how it started. */
export class FirstPromptSaver {
  /** The environment is that of the first prompt, since the next shell will not have what was exported later. */
  private start: { key: StartKey; env: Environment; isInstant: boolean } | undefined;
  /** What the last drawings were made from. While it holds, they need not be made again. */
  private anywhere: Inputs | undefined;
  private folder: { place: string; inputs: Inputs | undefined } | undefined;
  /** The terminal's background as they were drawn. It is learnt after the first prompt, and the next shell starts from it. */
  private background: string | undefined;
  private timer: Timer | undefined;

  constructor(private readonly state: ShellState) {}

  /** Saves once the shell has been quiet for a moment. Call it after each answer. */
  saveSoon(): void {
    if (!this.noteStart()) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(async () => {
      if (!(await this.save())) this.timer = setTimeout(() => this.save(), SETTLING_MS);
    }, QUIET_MS);
  }

  /** Saves the drawings that are out of date. It returns false when it should be tried again. */
  async save(): Promise<boolean> {
    if (!this.noteStart() || !this.start) return true;
    const { key, env, isInstant } = this.start;
    try {
      const { saveForAnywhere, saveForFolder } = require<typeof import("./save.ts")>("./save.ts");
      const { PROMPT_BACKGROUND } = this.state.env;
      if (PROMPT_BACKGROUND !== this.background) [this.anywhere, this.folder] = [undefined, undefined];
      this.background = PROMPT_BACKGROUND;
      const request = { ...this.state.request(Date.now()), env: { ...env, PROMPT_BACKGROUND } };
      if (!this.anywhere?.hold()) {
        if (isInstant) require<typeof import("./store.ts")>("./store.ts").saveInstantScript(key.cache);
        this.anywhere = saveForAnywhere(key, request);
      }
      const place = `${request.width} ${request.directory}`;
      if (this.anywhere && !(this.folder?.place === place && this.folder.inputs?.hold())) {
        this.folder = { place, inputs: await saveForFolder(key, request) };
      }
      return Boolean(this.anywhere && this.folder?.inputs);
    } catch {
      // The next shell starts from the placeholder.
      return true;
    }
  }

  private noteStart(): boolean {
    const { state } = this;
    if (!this.start && isAbsolute(state.field("cache"))) {
      const key = { conditions: state.field("conditions"), cache: state.field("cache") };
      this.start = { key, env: state.request(Date.now()).env, isInstant: state.field("instant") === "1" };
    }
    return this.start !== undefined;
  }
}
