// `prompt config edit`.

import type { Request } from "../../request/request.ts";
import type { Environment } from "../../system/environment.ts";
import { findExecutable } from "../../system/processes/executables.ts";
import { isTerminal } from "../../system/stdio/output.ts";
import { findOwnFile, writeOwnFile } from "../../user-files/own-config.ts";
import { sayWhatIsNew } from "./settings.ts";

/** The editors to try when none is chosen, with the easiest to leave first. */
const USUAL_EDITORS = ["editor", "nano", "vim", "vi"];

function chooseEditor(env: Environment): string {
  const usual = isTerminal(0) ? USUAL_EDITORS.find((name) => findExecutable(name, env)) : undefined;
  const editor = env.VISUAL?.trim() || env.EDITOR?.trim() || usual;
  if (!editor) throw new Error('there is no editor to start; set EDITOR, or use "prompt config set KEY VALUE"');
  return editor;
}

export function openInEditor(request: Request): void {
  const { env } = request;
  const editor = chooseEditor(env);
  const file = findOwnFile(request);
  if (file.isNew) writeOwnFile(file, file.bytes);
  sayWhatIsNew(file);
  // Ctrl-C belongs to the editor.
  process.on("SIGINT", () => {});
  // As for git, the variable is a line of shell, such as `code --wait`; a path with spaces in it works too.
  const isProgram = findExecutable(editor, env) !== undefined;
  const command = isProgram ? [editor, file.path] : ["/bin/sh", "-c", `${editor} "$1"`, "sh", file.path];
  const { exitCode, signalCode } = Bun.spawnSync(command, { env, stdio: ["inherit", "inherit", "inherit"] });
  if (exitCode !== 0) throw new Error(`the editor "${editor}" ended with ${signalCode ?? `status ${exitCode}`}`);
}
