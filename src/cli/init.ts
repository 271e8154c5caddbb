import { SHELLS } from "../request/shells.ts";
import { saveZshInit, zshInit, zshTheme } from "../resident/zsh-init.ts";
import { resolve } from "../system/files/paths.ts";
import { write } from "../system/stdio/output.ts";
import { type Command, requireChoice, UsageError } from "./command.ts";
import { COMMAND_NAMES } from "./commands.ts";

export const init: Command = {
  summary: "Print the script that sets a shell up",
  operands: { usage: SHELLS.join("|"), min: 1, max: 1, choices: () => SHELLS },
  flags: {
    save: { value: "FILE", about: "zsh: also keep the script in FILE, which starts faster and renews itself" },
    theme: { about: "zsh: print a file that loads it as a promptinit, Oh My Zsh or Prezto theme" },
    "print-full-init": { about: "Accepted from Starship; the whole script is always printed" },
  },
  examples: [
    ['eval "$(prompt init zsh)"', "In ~/.zshrc"],
    ['eval "$(prompt init bash)"', "In ~/.bashrc"],
    ["prompt init fish | source", "In ~/.config/fish/config.fish"],
    ["prompt init nu | save -f prompt.nu", 'For a folder that Nushell loads; "prompt setup nu" sees to it'],
  ],
  run: async ({ flags, operands: [name = ""] }) => {
    const shell = requireChoice("shell", name, SHELLS);
    if (shell !== "zsh") {
      const flag = ["save", "theme"].find((each) => flags[each] !== undefined);
      if (flag) throw new UsageError(`--${flag} is for zsh only`);
      const request = require<typeof import("./request-flags.ts")>("./request-flags.ts").requestFromFlags({ shell });
      write(require<typeof import("../resident/piped-init.ts")>("../resident/piped-init.ts")[`${shell}Init`](request));
      return 0;
    }
    if (flags.theme !== undefined) write(zshTheme());
    else if (flags.save === undefined) write(zshInit(process.env, COMMAND_NAMES));
    else write(saveZshInit(resolve(flags.save), process.env, COMMAND_NAMES));
    return 0;
  },
};
