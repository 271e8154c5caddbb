import { say } from "../console/say.ts";
import { findP10kFile, importP10k } from "../import/p10k.ts";
import { saveAndReport } from "../import/report.ts";
import { findInstantLine } from "../setup/instant.ts";
import { findInitLine } from "../setup/loaded-prompts.ts";
import { readRcFile } from "../setup/rc-file.ts";
import { dirname, resolve } from "../system/files/paths.ts";
import { write } from "../system/stdio/output.ts";
import { type Command, requireChoice } from "./command.ts";
import { CONFIG_FLAG, requestFromFlags } from "./request-flags.ts";

const SOURCES = ["p10k"];

export const importCommand: Command = {
  summary: "Make your config from Powerlevel10k's, without running it",
  operands: { usage: "p10k [FILE]", min: 1, max: 2, choices: () => SOURCES },
  flags: {
    "dry-run": { about: "Print the config, and write nothing" },
    config: { ...CONFIG_FLAG, about: "The file to write in place of your own config" },
  },
  examples: [
    ["prompt import p10k", "Read ~/.p10k.zsh; a config that you have is kept as a backup"],
    ["prompt import p10k ~/dotfiles/p10k.zsh --dry-run", "See what it would write"],
  ],
  run: ({ flags, operands: [kind = "", named] }) => {
    requireChoice("prompt to import from", kind === "powerlevel10k" ? "p10k" : kind, SOURCES);
    const request = requestFromFlags(flags);
    const { env } = request;
    const source =
      named === undefined ? findP10kFile(env, dirname(readRcFile("zsh", env).path)) : resolve(process.cwd(), named);
    if (!source) throw new Error("there is no ~/.p10k.zsh; name your file, as in: prompt import p10k FILE");
    const imported = importP10k(source, env);
    if (flags["dry-run"] !== undefined) write(imported.toml);
    else {
      saveAndReport(imported, request);
      const rc = readRcFile("zsh", env);
      const instant = imported.isInstant && !findInstantLine(rc) ? " --instant" : "";
      if (instant || !findInitLine(rc)) say(`To finish, run: prompt setup zsh${instant}`);
    }
    return 0;
  },
};
