// Opens a zsh with the prompt, touching no dotfile. Without a terminal, prints the prompt and its explanation.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { quote } from "../src/shell/quote.ts";
import { makeTemporaryFolder } from "../src/system/files/temporary-folder.ts";
import { build, EXECUTABLE, ROOT } from "./build.ts";
import { installTools } from "./system-packages.ts";

const cwd = process.env.INIT_CWD ?? ROOT;
// Not on PATH: `prompt setup` would then write a name that no other shell finds.
const env = { ...process.env, PWD: cwd };

function run(command: string[], extra: Record<string, string> = {}): number {
  return Bun.spawnSync(command, { cwd, env: { ...env, ...extra }, stdio: ["inherit", "inherit", "inherit"] }).exitCode;
}

function openShell(): void {
  const folder = makeTemporaryFolder(process.env, "prompt-start-");
  try {
    writeFileSync(join(folder, ".zshrc"), `unset ZDOTDIR\neval "$(${quote(EXECUTABLE)} init zsh)"\n`);
    console.log('This zsh has the prompt, and none of your dotfiles.\nTry "prompt explain"; "exit" leaves.');
    run(["zsh", "-d", "-i"], { ZDOTDIR: folder });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const interactive = process.stdin.isTTY && process.stdout.isTTY;
// With nobody to ask, and no shell to open, a missing zsh is no reason to stop.
if (interactive || process.getuid?.() === 0 || process.env.CI) installTools(["zsh"]);
await build();
if (interactive) openShell();
else {
  run([EXECUTABLE, "print", "--wait", "--shell", process.stdout.isTTY ? "ansi" : "plain"]);
  console.log("\n");
  process.exit(run([EXECUTABLE, "explain"]));
}
