import { write } from "../system/stdio/output.ts";
import { type Command, requireChoice } from "./command.ts";
import { COMPLETED_SHELLS, completionScript } from "./completions/scripts.ts";

export const completions: Command = {
  summary: "Print the script that completes prompt's commands and flags",
  operands: { usage: COMPLETED_SHELLS.join("|"), min: 1, max: 1, choices: () => COMPLETED_SHELLS },
  flags: {},
  examples: [
    ["prompt completions zsh > ~/.zfunc/_prompt", "For zsh, with fpath=(~/.zfunc $fpath) before compinit"],
    [
      "prompt completions bash > ~/.local/share/bash-completion/completions/prompt",
      "For bash with bash-completion; make the folder first",
    ],
    ["prompt completions fish > ~/.config/fish/completions/prompt.fish", "For fish"],
    [
      "prompt completions nu | save -f ($nu.user-autoload-dirs.0 | path join prompt.nu)",
      "For Nushell; make the folder first",
    ],
    ["eval (prompt completions elvish | slurp)", "In Elvish's rc.elv"],
    ["prompt completions xonsh > ~/.config/xonsh/rc.d/prompt.xsh", "For Xonsh; make the folder first"],
    ['if ($?prompt) eval "`prompt completions tcsh`"', "In ~/.tcshrc"],
  ],
  run: ({ operands: [shell = ""] }) => {
    write(completionScript(requireChoice("shell", shell, COMPLETED_SHELLS)));
    return 0;
  },
};
