import { isTerminal } from "../system/output.ts";
import { wantsColor } from "./colors.ts";
import type { Command } from "./command.ts";
import { requestFromFlags } from "./request-flags.ts";
import { hasLoadedPrompt, userShell } from "./setup/user-shell.ts";
import { converse } from "./wizard/converse.ts";
import { readPipedAnswers } from "./wizard/piped.ts";
import { save } from "./wizard/save.ts";
import { findSituation } from "./wizard/situation.ts";

export const configure: Command = {
  summary: "Choose a look from previews, and write it to your config",
  flags: {},
  examples: [["prompt configure", "Answer each question with one key; an existing file is backed up"]],
  run: async () => {
    const env = { ...process.env };
    const request = requestFromFlags({ shell: wantsColor(env) ? "ansi" : "plain" }, env);
    const situation = findSituation(request, userShell(env)?.shell, hasLoadedPrompt(env));
    const answers = await (isTerminal(0) ? converse(situation) : readPipedAnswers(situation));
    if (!answers) throw new Error("nothing was written");
    await save(answers, situation);
    return 0;
  },
};
