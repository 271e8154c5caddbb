// Saves what the next shell draws first: for any folder, and for the one that this shell is in.

import type { Config } from "../../../config/config.ts";
import { asksForBackground } from "../../../config/terminal.ts";
import { loadConfig } from "../../engine/load-config.ts";
import { spansWidth, splitLines } from "../../format/span.ts";
import { makeRequest, type Request } from "../../request/request.ts";
import { Inputs } from "../../system/files/inputs.ts";
import { record, recordAcrossAwaits } from "../../system/files/recording.ts";
import { drawForAnywhere } from "./anywhere.ts";
import { Sketch, START_SEGMENTS } from "./sketch.ts";
import { stampsOf } from "./stamps.ts";
import { type SavedDrawing, type StartKey, saveDrawing } from "./store.ts";

/** The git segments of a saved prompt. zsh checks the branch's files, and the status shows only its pending mark. */
const GIT_SEGMENTS = ["vcs", "git_branch", "git_status"];

/** The request of a shell that has just started there. */
function asAtStart({ directory, env, width, rightIndent, utf8, namedDirectories }: Request): Request {
  return makeRequest({ directory, env, width, rightIndent, utf8, namedDirectories, shell: "zsh", toggled: [] });
}

function withConfig(request: Request): { config: Config; inputs: Inputs } {
  const inputs = new Inputs();
  return { config: record(inputs, () => loadConfig(request)), inputs };
}

function backgroundOf(config: Config, { env }: Request): Pick<SavedDrawing, "background"> {
  return asksForBackground(config, env) && env.PROMPT_BACKGROUND ? { background: env.PROMPT_BACKGROUND } : {};
}

/** Saves the drawing for any folder, and returns the files behind it. Nothing means that one has just changed: try again. */
export function saveForAnywhere(key: StartKey, current: Request): Inputs | undefined {
  const request = asAtStart({ ...current, directory: "/" });
  const { config, inputs } = withConfig(request);
  if (!config.root.cache) return inputs;
  const files = stampsOf(inputs, request.now);
  if (files !== undefined)
    saveDrawing(key, { ...drawForAnywhere(request, config, START_SEGMENTS), ...backgroundOf(config, request), files });
  return files === undefined ? undefined : inputs;
}

/** Saves the drawing for the request's folder and width. It returns what `saveForAnywhere` does. */
export async function saveForFolder(key: StartKey, current: Request): Promise<Inputs | undefined> {
  const request = asAtStart(current);
  const { config, inputs } = withConfig(request);
  if (!config.root.cache || current.isReplaced) return inputs;
  const showsGit = !request.env.GIT_DIR && !request.env.GIT_WORK_TREE;
  using sketch = new Sketch(request, config, [...START_SEGMENTS, ...(showsGit ? GIT_SEGMENTS : [])]);
  recordAcrossAwaits();
  record(inputs, () => sketch.startAsLate("git_branch"));
  await new Promise(setImmediate);
  sketch.startAsLate("git_status");
  const files = stampsOf(inputs, request.now);
  // zsh counts a row for each line.
  const wraps = splitLines(sketch.sides().left).some((line) => spansWidth(line) > request.width);
  if (files !== undefined && !wraps)
    saveDrawing(key, { ...sketch.draw(), ...backgroundOf(config, request), files }, request);
  return files === undefined ? undefined : inputs;
}
