import { wantsColor } from "../console/colors.ts";
import { hasLoadedPrompt, userShell } from "../setup/user-shell.ts";
import { isTerminal } from "../system/stdio/output.ts";
import { converse } from "../wizard/converse.ts";
import { readPipedAnswers } from "../wizard/piped.ts";
import { save } from "../wizard/save.ts";
import { findSituation } from "../wizard/situation.ts";
import type { Command } from "./command.ts";
import { manPage } from "./man.ts";
import { requestFromFlags } from "./request-flags.ts";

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
    save(answers, situation, manPage);
    return 0;
  },
};
