// The prompts that a working day is timed with. Each draws the state as `<BRANCH:S2M1U1>`.
import type { Setup } from "./lag.ts";
import { cleanEnvironment } from "./shell.ts";

export interface DaySetup extends Setup {
  /** Whether it is this project's prompt. */
  isOurs?: boolean;
  /** Starts what must be running before the day begins, and returns a function that stops it. */
  prepare?(home: string, folder: string): () => void;
}

/** Starship reads this too. */
export const STATE_FORMAT = `format = "$directory(<$git_branch$git_status>)$line_break$character"
command_timeout = 10000
git_branch.format = "$branch:"
git_status = { format = "$staged$modified$untracked", staged = "S$count", modified = "M$count", untracked = "U$count" }
`;
const PLAIN_PROMPT = String.raw`setopt prompt_subst
state() {
  git --no-optional-locks status --porcelain -b 2>/dev/null | awk '
    NR == 1 { b = $2; next } /^\?/ { u++; next } /^[^ ]/ { s++ } /^.[^ ]/ { m++ }
    END { if (b) printf "<%s:%s%s%s>", b, s ? "S" s : "", m ? "M" m : "", u ? "U" u : "" }'
}
PS1='$(state)> '`;

export const CONFIRMED = "\x1b]777;confirmed\x07";
/**
 * Our prompt draws the last status while the next is late, and does not draw again if they are the same. So after the
 * command `confirming`, the shell writes a mark once the resident has no more to say.
 */
const OUR_ZSHRC = String.raw`eval "$(prompt init zsh)"
confirm() { [[ -n $_prompt_reply[more] ]] || print -n $'\e]777;confirmed\a' }
confirming() {
  functions[_prompt_repaint]="{ $functions[_prompt_repaint] } always { confirm }"
  autoload -U add-zle-hook-widget
  add-zle-hook-widget line-init confirm
}`;

export const PLAIN_DAY: DaySetup = { name: "plain git status", files: { ".zshrc": PLAIN_PROMPT } };

/**
 * No keeper lasts into the next day. The rescan comes many times, to show that it delays nothing, except beside the
 * sweep: that needs every core, so it keeps the default.
 */
function ourDay(name: string, method: string, before = ""): DaySetup {
  const rescan = method === "stamps" ? "" : "rescan_interval = 5000, ";
  const git = `git = { watch_methods = ["${method}"], ${rescan}keeper_idle_timeout = 1000 }\n`;
  return {
    name,
    isOurs: true,
    files: { ".zshrc": before + OUR_ZSHRC, ".config/prompt/config.toml": STATE_FORMAT + git },
  };
}

export const INOTIFY_DAY: DaySetup = ourDay("prompt, inotify", "inotify");
export const SWEEP_DAY: DaySetup = ourDay("prompt, sweep", "stamps");

/** A day with git's fsmonitor daemon turned on. `tools` is the `--exec-path` of a git that has one. */
export function monitorDay(tools: string): DaySetup {
  const day = ourDay(
    "prompt, fsmonitor",
    "fsmonitor",
    `export GIT_EXEC_PATH='${tools}'\npath=($GIT_EXEC_PATH $path)\n`,
  );
  const prepare = (home: string, cwd: string): (() => void) => {
    const git = (...args: string[]): void => {
      const { success } = Bun.spawnSync([`${tools}/git`, ...args], {
        cwd,
        env: { ...cleanEnvironment(home), GIT_EXEC_PATH: tools },
        stdout: "ignore",
        stderr: "ignore",
      });
      if (!success) throw new Error(`${tools}/git ${args.join(" ")} failed`);
    };
    git("fsmonitor--daemon", "start");
    git("status");
    return () => git("fsmonitor--daemon", "stop");
  };
  return { ...day, files: { ...day.files, ".gitconfig": "[core]\nfsmonitor = true\n" }, prepare };
}
