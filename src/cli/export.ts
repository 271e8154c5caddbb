import { summarizeProblems } from "../../config/problem.ts";
import { loadConfig } from "../engine/load-config.ts";
import { printable } from "../format/text.ts";
import { SCRIPT_SHELLS } from "../request/shells.ts";
import { warn, write } from "../system/stdio/output.ts";
import { type Command, requireChoice } from "./command.ts";
import { CONFIG_FLAG, requestFromFlags } from "./request-flags.ts";

export const exportCommand: Command = {
  summary: "Print your prompt as a shell script, for machines without the executable",
  operands: { usage: SCRIPT_SHELLS.join("|"), min: 1, max: 1, choices: () => SCRIPT_SHELLS },
  flags: { config: CONFIG_FLAG },
  examples: [
    ["prompt export bash | ssh server 'cat > .prompt.bash'", "Then add to its ~/.bashrc: . ~/.prompt.bash"],
    ["prompt export zsh --config server.toml > prompt.zsh", "From another config"],
  ],
  run: async ({ flags, operands: [name = ""] }) => {
    const shell = requireChoice("shell", name, SCRIPT_SHELLS);
    const config = loadConfig(requestFromFlags(flags));
    if (config.source.unreadable) throw new Error(summarizeProblems(config.problems));
    const { text, missing, leftOut, problems } = require<
      typeof import("../export/script.ts")
    >("../export/script.ts").exportScript(config, shell);
    write(text);
    const found = summarizeProblems(problems);
    if (found) warn(found);
    if (missing.length > 0) warn(printable(`left out these segments: ${missing.join(", ")}`));
    if (leftOut.length > 0) warn(printable(`left out these settings: ${leftOut.join(", ")}`));
    return 0;
  },
};
