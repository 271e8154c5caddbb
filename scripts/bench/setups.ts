import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { savedScriptLine } from "../../src/setup/saved-script.ts";
import { ROOT } from "../build.ts";
import type { Setup } from "./lag.ts";

const CONFIG = ".config/prompt/config.toml";

function zsh(name: string, rc: string, dirty?: string): Setup {
  return { name, files: { ".zshrc": `${rc}\n` }, dirty };
}

export const OURS = zsh("prompt", 'eval "$(prompt init zsh)"', "!");
export const SAVED_INIT = zsh("prompt, saved init", savedScriptLine(), "!");
export const BARE = zsh("bare zsh", "PROMPT='%~ %# '");
export const PLAIN = zsh(
  "plain git status",
  "setopt prompt_subst\nPROMPT='%~ ${$(git status --porcelain 2>/dev/null):+DIRTY} %# '",
  "DIRTY",
);
export const PURE = zsh(
  "Pure",
  `PURE_GIT_PULL=0\nsource '${ROOT}/node_modules/pure-prompt/async.zsh'\nsource '${ROOT}/node_modules/pure-prompt/pure.zsh'`,
  "*",
);
export const SPACESHIP = zsh("Spaceship", `source '${ROOT}/node_modules/spaceship-prompt/spaceship.zsh'`, "!");

/** A peer from the command line: `NAME=ZSHRC[,DIRTY_MARK]`. */
export function peer(word: string): Setup {
  const [, name, path, dirty] = word.match(/^([^=]+)=([^,]+)(?:,(.+))?$/) ?? [];
  if (!name || !path) throw new Error(`expected NAME=ZSHRC[,DIRTY_MARK], not "${word}"`);
  return zsh(name, readFileSync(resolve(process.env.INIT_CWD ?? ".", path), "utf8"), dirty);
}

export function otherShell(shell: "bash" | "fish", resident: boolean): Setup {
  const files = {
    [CONFIG]: `extends = "default"\nresident = ${resident}\n`,
    ".bashrc": 'eval "$(prompt init bash)"\n',
    ".config/fish/config.fish": "set fish_greeting\nprompt init fish | source\n",
    ".local/share/fish/generated_completions/none": "",
  };
  // Both turn bracketed paste on before they have drawn the prompt.
  return { name: `${shell}, ${resident ? "resident" : "one-shot"}`, files, command: [shell, "-i"], ready: "❯" };
}
