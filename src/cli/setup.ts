import { type Ability, SHELL_TRAITS, SHELLS, shellsWith } from "../request/shells.ts";
import { readRcFile } from "../setup/rc-file.ts";
import { setUp, undoSetup } from "../setup/setup.ts";
import { userShell } from "../setup/user-shell.ts";
import { type Command, requireChoice, UsageError } from "./command.ts";
import { manPage } from "./man.ts";

const NEEDED_BY_FLAG: Readonly<Record<string, Ability>> = {
  instant: "hasInstantPrompt",
  "from-p10k": "loadsZshThemes",
};

export const setup: Command = {
  summary: "Add the prompt to your shell's start-up file",
  operands: { usage: `[${SHELLS.join("|")}]`, min: 0, max: 1, choices: () => SHELLS },
  flags: {
    instant: { about: "zsh: also draw the prompt before the rest of the file runs" },
    "from-p10k": { about: "zsh: import Powerlevel10k's config and comment out its lines, without asking" },
    undo: { about: "Remove what setup added; with --instant, only that" },
    "dry-run": { about: "Show the change and write nothing" },
  },
  examples: [
    ["prompt setup", "For the shell that you are in"],
    ["prompt setup --instant", "For a zsh that is slow to start"],
    ["prompt setup fish --dry-run", "See what would change for fish"],
    ["prompt setup --undo", "Before uninstalling"],
  ],
  run: ({ flags, operands: [named] }) => {
    const env = { ...process.env };
    const shell = named === undefined ? userShell(env)?.shell : requireChoice("shell", named, SHELLS);
    if (!shell) throw new UsageError(`cannot tell which shell you use; name one of ${SHELLS.join(", ")}`);
    const choices = {
      isDry: flags["dry-run"] !== undefined,
      isInstant: flags.instant !== undefined,
      isFromP10k: flags["from-p10k"] !== undefined,
    };
    for (const [flag, ability] of Object.entries(NEEDED_BY_FLAG)) {
      if (flags[flag] !== undefined && !SHELL_TRAITS[shell][ability])
        throw new UsageError(`--${flag} is for ${shellsWith(ability).join(", ")} only, and not for ${shell}`);
    }
    const rc = readRcFile(shell, env);
    if (flags.undo === undefined) setUp(rc, env, choices, manPage);
    else undoSetup(rc, env, choices);
    return 0;
  },
};
