import { say } from "../console/say.ts";
import { importP10k, type P10kImport } from "../import/p10k.ts";
import { saveAndReport } from "../import/report.ts";
import { Draft } from "../setup/draft.ts";
import { typedCommand } from "../setup/init-line.ts";
import { findInstantLine } from "../setup/instant.ts";
import { findInitCommands } from "../setup/loaded-prompts.ts";
import { importLoadedP10k, NAME_THE_FILE } from "../setup/p10k/look.ts";
import { P10K, usesP10k } from "../setup/p10k/switch.ts";
import { switchCommand } from "../setup/switching.ts";
import { resolve } from "../system/files/paths.ts";
import { write } from "../system/stdio/output.ts";
import { type Command, requireChoice } from "./command.ts";
import { CONFIG_FLAG, requestFromFlags } from "./request-flags.ts";

const SOURCES = ["p10k"];

/** The command after which a new zsh draws the imported look, unless it already would. */
function commandToFinish(draft: Draft, { isInstant }: P10kImport): string | undefined {
  const instant = isInstant && !findInstantLine(draft.rc) ? " --instant" : "";
  if (usesP10k(draft)) return switchCommand(P10K, draft, true);
  return instant || findInitCommands(draft).length === 0 ? `${typedCommand(draft)} setup zsh${instant}` : undefined;
}

export const importCommand: Command = {
  summary: "Make your config from Powerlevel10k's, without running it",
  operands: { usage: "p10k [FILE]", min: 1, max: 2, choices: () => SOURCES },
  flags: {
    "dry-run": { about: "Print the config, and write nothing" },
    config: { ...CONFIG_FLAG, about: "The file to write in place of your own config" },
  },
  examples: [
    ["prompt import p10k", "Read what your zshrc loads; a config that you have is kept as a backup"],
    ["prompt import p10k ~/dotfiles/p10k.zsh --dry-run", "See what it would write"],
  ],
  run: ({ flags, operands: [kind = "", named] }) => {
    requireChoice("prompt to import from", kind === "powerlevel10k" ? "p10k" : kind, SOURCES);
    const request = requestFromFlags(flags);
    const { env } = request;
    const imported =
      named === undefined ? importLoadedP10k(Draft.of("zsh", env)) : importP10k(resolve(process.cwd(), named), env);
    if (!imported) throw new Error(`there is no ~/.p10k.zsh; ${NAME_THE_FILE}`);
    if (flags["dry-run"] !== undefined) write(imported.toml);
    else {
      saveAndReport(imported, request);
      const command = commandToFinish(Draft.of("zsh", env), imported);
      if (command) say(`To finish, run: ${command}`);
    }
    return 0;
  },
};
