// What saving the answers will do, and doing it.
import { findConfigFile } from "../../config/load.ts";
import { say } from "../console/say.ts";
import { editBytes } from "../system/documents/toml/encoding.ts";
import { messageOf } from "../system/errors.ts";
import { stat } from "../system/files/files.ts";
import { write } from "../system/stdio/output.ts";
import { replaceFile, replaceLink } from "../user-files/write.ts";
import type { Answers } from "./answers.ts";
import { configText, keptLook, withTransient } from "./config-text.ts";
import { fromHome, type Situation } from "./situation.ts";
import { setupSteps } from "./start-up-file.ts";

interface Change {
  path: string;
  content: Buffer;
  kind: "new" | "edit" | "replace" | "replace link" | "none";
}

function changeFor(answers: Answers, situation: Situation): Change {
  const { own } = situation;
  const { path = situation.path, bytes } = keptLook(answers, situation) ?? {};
  const content = bytes
    ? editBytes(bytes, (text) => withTransient(text, answers, situation))
    : Buffer.from(configText(answers, situation));
  if (own.replacesLink && path === own.path) return { path, content, kind: "replace link" };
  if (!stat(path)) return { path, content, kind: "new" };
  return { path, content, kind: content.equals(own.bytes) && path === own.path ? "none" : bytes ? "edit" : "replace" };
}

export function consequences(answers: Answers, situation: Situation): string[] {
  const {
    startUp,
    request: { env },
  } = situation;
  const { path, kind } = changeFor(answers, situation);
  const file = fromHome(path, env);
  const written = {
    new: `This would be ${file}.`,
    edit: `This would change one setting in ${file}, after a backup.`,
    replace: `This would replace ${file}, after a backup.`,
    "replace link": `This would be ${file}, in place of the link to Starship's file.`,
    none: `${file} would stay as it is.`,
  }[kind];
  const inUse = situation.own.base ?? findConfigFile(env);
  const isLeft = inUse && inUse !== path && stat(inUse) && answers.start !== "starship";
  const effects = setupSteps(answers, situation).map(({ effect }) => effect);
  const lost = keptLook(answers, situation)?.losses?.length;
  return [
    written,
    ...(isLeft ? [`${fromHome(inUse, env)} would stay as it is, but no longer be read.`] : []),
    ...(lost ? [`The top of that file would list what is not carried over: ${lost} in all.`] : []),
    ...(startUp && effects.length > 0 ? [`${fromHome(startUp.path, env)} would ${effects.join(", and would ")}.`] : []),
  ];
}

function saveConfig(answers: Answers, situation: Situation): void {
  const { path, content, kind } = changeFor(answers, situation);
  if (kind === "none") return void say(`${path} is unchanged.`);
  try {
    const backup = kind === "replace link" ? void replaceLink(path, content) : replaceFile(path, content);
    say(`Wrote ${path}.${backup ? ` The old file is kept as ${backup}.` : ""}`);
  } catch (error) {
    // The answers are not lost.
    write(`${configText(answers, situation)}\n`);
    throw new Error(`${messageOf(error)}; your config is printed above, for you to save as ${path}`);
  }
}

export function save(answers: Answers, situation: Situation, manPage: () => string): void {
  const { startUp, isLoaded, request } = situation;
  saveConfig(answers, situation);
  for (const loss of keptLook(answers, situation)?.losses ?? []) say(loss, "Not carried over: ");
  const steps = setupSteps(answers, situation);
  // After the config, from which the instant prompt is drawn.
  for (const step of steps) step.run(manPage);
  if (steps.length === 0 && !isLoaded)
    say(
      startUp?.loadsPrompt ? "Open a new terminal to see it." : 'Run "prompt setup" to add the prompt to your shell.',
    );
  const preset = request.env.PROMPT_PRESET;
  if (preset) say(`PROMPT_PRESET is set, so the "${preset}" preset shows until you unset it.`, "Note: ");
}
