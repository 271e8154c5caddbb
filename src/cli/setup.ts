import { type Ability, SHELL_TRAITS, SHELLS, shellsWith } from "../request/shells.ts";
import { setUp } from "../setup/setup.ts";
import { OLD_PROMPTS } from "../setup/switching.ts";
import { undoInstantPrompt, undoSetup } from "../setup/undo.ts";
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
    "from-starship": { about: "Take the place of Starship's line and keep its look, without asking" },
    "from-p10k": { about: "zsh: import Powerlevel10k's config and comment out its lines, without asking" },
    "keep-config": { about: "Turn the old prompt off, but leave your config as it is" },
    instant: { about: "zsh: also draw the prompt before the rest of the file runs" },
    undo: { about: "Take back what setup changed; with --instant, only that" },
    all: { about: "With --undo: in every shell" },
    "dry-run": { about: "Show the change and write nothing" },
  },
  examples: [
    ["prompt setup", "For the shell that you are in"],
    ["prompt setup --from-starship", "To switch from Starship"],
    ["prompt setup --instant", "For a zsh that is slow to start"],
    ["prompt setup fish --dry-run", "See what would change for fish"],
    ["prompt setup --undo --all", "Before uninstalling"],
  ],
  run: ({ flags, operands: [named] }) => {
    const env = { ...process.env };
    const has = (flag: string): boolean => flags[flag] !== undefined;
    const isDry = has("dry-run");
    if (has("all")) {
      if (!has("undo") || has("instant") || named)
        throw new UsageError("--all goes with --undo alone, and no shell's name");
      undoSetup(SHELLS, env, isDry);
      return 0;
    }
    const shell = named === undefined ? userShell(env)?.shell : requireChoice("shell", named, SHELLS);
    if (!shell) throw new UsageError(`cannot tell which shell you use; name one of ${SHELLS.join(", ")}`);
    for (const [flag, ability] of Object.entries(NEEDED_BY_FLAG)) {
      if (has(flag) && !SHELL_TRAITS[shell][ability])
        throw new UsageError(`--${flag} is for ${shellsWith(ability).join(", ")} only, and not for ${shell}`);
    }
    const from = OLD_PROMPTS.filter(({ flag }) => has(flag));
    const choices = {
      isDry,
      isInstant: has("instant") || undefined,
      from: from.length > 0 ? from : undefined,
      keepsConfig: has("keep-config"),
    };
    if (!has("undo")) setUp(shell, env, choices, manPage);
    else if (has("instant")) undoInstantPrompt(shell, env, isDry);
    else undoSetup([shell], env, isDry);
    return 0;
  },
};
