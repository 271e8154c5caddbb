// The real programs and plugins that share a shell with the prompt. `npm test` installs them.
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pluginScript } from "../../scripts/system-packages.ts";
import type { Shell } from "../../src/request/shells.ts";
import type { Sandbox } from "./sandbox.ts";

const FROM_NPM = join(import.meta.dir, "../tools/node_modules");
const PLATFORM = `${process.platform}-${process.arch}`;
const PACKAGED = {
  mise: join(FROM_NPM, `@jdxcode/mise-${PLATFORM}/bin/mise`),
  nu: join(FROM_NPM, `@nushell/${PLATFORM}/bin/nu`),
};
const MISE_OFFLINE = { MISE_OFFLINE: "1", MISE_DISABLE_UPDATE_WARNING: "1", MISE_AUTO_UPDATE: "0" };

type Program = "direnv" | "fzf" | "zoxide" | "git-lfs" | "mise" | "nu";

function missing(name: string): never {
  throw new Error(`${name} is not installed; \`npm test\` installs it`);
}

export function programPath(name: Program) {
  return [PACKAGED[name], Bun.which(name)].find((path) => path && existsSync(path)) ?? missing(name);
}

/** Puts programs on the sandbox's PATH. mise is told to stay off the network. */
export function withPrograms(box: Sandbox, ...names: Program[]) {
  for (const name of names) symlinkSync(programPath(name), join(box.bin, name));
  if (names.includes("mise")) Object.assign(box.env, MISE_OFFLINE);
  return box;
}

/** The line of a start-up file that loads fzf's keys. Before version 0.48 they were in a file. */
export function fzfKeys(shell: Shell) {
  const file = ["/usr/share/doc/fzf/examples", "/usr/share/fzf/shell", "/usr/share/fzf"]
    .map((folder) => `${folder}/key-bindings.${shell}`)
    .find(existsSync);
  if (shell === "fish") return file ? `source ${file}; fzf_key_bindings` : "fzf --fish | source";
  return file ? `source ${file}` : `eval "$(fzf --${shell})"`;
}

/** The lines that load kitty's shell integration by hand, as its manual has them. */
export function kittyIntegration(shell: Shell, features = "enabled") {
  const folder = pluginScript("kitty-shell-integration") ?? missing("kitty's shell integration");
  const set = `export KITTY_INSTALLATION_DIR=${folder}/.. KITTY_SHELL_INTEGRATION='${features}'`;
  return {
    zsh: `${set}; autoload -Uz -- ${folder}/zsh/kitty-integration; kitty-integration; unfunction kitty-integration`,
    bash: `${set}; source ${folder}/bash/kitty.bash`,
    fish: `${set}; source ${folder}/fish/vendor_conf.d/kitty-shell-integration.fish`,
  }[shell];
}
