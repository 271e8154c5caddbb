import type { Request } from "../request/request.ts";
import { SHELLS, type Shell } from "../request/shells.ts";
import { saveZshInit, zshInit, zshTheme } from "../resident/zsh-init.ts";
import { resolve } from "../system/files/paths.ts";
import { write } from "../system/stdio/output.ts";
import { type Arguments, type Command, requireChoice, UsageError } from "./command.ts";
import { COMMAND_NAMES } from "./commands.ts";

/** The flags that only some shells take. */
const SHELL_FLAGS = ["save", "theme"] as const;

interface Init {
  flags: readonly (typeof SHELL_FLAGS)[number][];
  script: (flags: Arguments["flags"]) => string;
}

function zshScript({ theme, save }: Arguments["flags"]): string {
  if (theme !== undefined) return zshTheme();
  if (save === undefined) return zshInit(process.env, COMMAND_NAMES);
  return saveZshInit(resolve(save), process.env, COMMAND_NAMES);
}

function nuScript({ save }: Arguments["flags"]): string {
  if (save === undefined) return piped().nuInit(requestFor("nu"));
  piped().saveNuInit(resolve(save), requestFor("nu"));
  return "";
}

// These load code that zsh's script does not need.
const piped = (): typeof import("../resident/piped-init.ts") =>
  require<typeof import("../resident/piped-init.ts")>("../resident/piped-init.ts");
const oneShot = (): typeof import("../shell/one-shot/init.ts") =>
  require<typeof import("../shell/one-shot/init.ts")>("../shell/one-shot/init.ts");
const requestFor = (shell: Shell): Request =>
  require<typeof import("./request-flags.ts")>("./request-flags.ts").requestFromFlags({ shell });

const INITS: Readonly<Record<Shell, Init>> = {
  zsh: { flags: SHELL_FLAGS, script: zshScript },
  bash: { flags: [], script: () => piped().bashInit(requestFor("bash")) },
  fish: { flags: [], script: () => piped().fishInit(requestFor("fish")) },
  nu: { flags: ["save"], script: nuScript },
  elvish: { flags: [], script: () => oneShot().elvishInit(process.env) },
  xonsh: { flags: [], script: () => oneShot().xonshInit(process.env) },
  tcsh: { flags: [], script: () => oneShot().tcshInit(process.env) },
};

export const init: Command = {
  summary: "Print the script that sets a shell up",
  operands: { usage: SHELLS.join("|"), min: 1, max: 1, choices: () => SHELLS },
  flags: {
    save: {
      value: "FILE",
      about: "zsh: also keep the script in FILE, which starts faster and renews itself. nu: write it there instead",
    },
    theme: { about: "zsh: print a file that loads it as a promptinit, Oh My Zsh or Prezto theme" },
    "print-full-init": { about: "Accepted from Starship; the whole script is always printed" },
  },
  examples: [
    ['eval "$(prompt init zsh)"', "In ~/.zshrc"],
    ['eval "$(prompt init bash)"', "In ~/.bashrc"],
    ["prompt init fish | source", "In ~/.config/fish/config.fish"],
    ["prompt init nu --save prompt.nu", 'For a folder that Nushell loads; "prompt setup nu" sees to it'],
    ["eval (prompt init elvish | slurp)", "In ~/.config/elvish/rc.elv"],
    ["execx($(prompt init xonsh))", 'In ~/.xonshrc; "prompt setup xonsh" writes a longer line that an old Xonsh needs'],
    ['if ($?tcsh && $?prompt) eval "`prompt init tcsh`"', "In ~/.tcshrc"],
  ],
  run: async ({ flags, operands: [name = ""] }) => {
    const shell = requireChoice("shell", name, SHELLS);
    const { flags: taken, script } = INITS[shell];
    const refused = SHELL_FLAGS.find((flag) => flags[flag] !== undefined && !taken.includes(flag));
    if (refused) {
      const takers = SHELLS.filter((each) => INITS[each].flags.includes(refused));
      throw new UsageError(`--${refused} is for ${takers.join(", ")} only`);
    }
    write(script(flags));
    return 0;
  },
};
