import { expect } from "bun:test";
import { readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { EXECUTABLE } from "../../scripts/build.ts";
import { withPrograms } from "../support/neighbours.ts";
import { Sandbox } from "../support/sandbox.ts";
import { Terminal } from "../support/terminal.ts";

export const RC = {
  zsh: "~/.zshrc",
  bash: "~/.bashrc",
  fish: "~/.config/fish/config.fish",
  nu: "~/.config/nushell/config.nu",
  elvish: "~/.config/elvish/rc.elv",
  xonsh: "~/.xonshrc",
  tcsh: "~/.tcshrc",
};
export type ShellName = keyof typeof RC;
export type Files = Record<string, string>;

export const read = (box: Sandbox, name: string) => readFileSync(box.path(name), "latin1");

/** With `prompt` on PATH outside the home, as in /usr/local/bin. */
export function installed(files: Files = {}) {
  const box = new Sandbox().files(files);
  const { bin } = new Sandbox();
  symlinkSync(EXECUTABLE, `${bin}/prompt`);
  box.env.PATH = `${bin}:${box.env.PATH}`;
  return box;
}

/** A home with these files. Its `starship` leaves a mark in ~/ran, so that a test can tell that nothing runs it. */
export function withStarship(shell: ShellName, files: Files) {
  const box = installed({ "~/.config/starship.toml": 'format = "theirs> "\n', ...files });
  box.tool("starship", 'echo "$@" >>~/ran');
  return shell === "nu" ? withPrograms(box, "nu") : box;
}

export const uninstallStarship = (box: Sandbox) => rmSync(join(box.bin, "starship"));

/** Each start-up file's bytes. */
export function snapshot(box: Sandbox) {
  const names = readdirSync(box.home, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(box.home.length))
    .filter(
      (name) =>
        !/\.backup(-\d+)?$|^\/bin\/|\/prompt\/|history|fish_variables|\/\.cache\/fish|\.zcompdump|\/\.(local|cache)\/.*(xonsh|elvish)|daemon/.test(
          name,
        ),
    );
  return Object.fromEntries(names.map((name) => [name, read(box, `~${name}`)]));
}

export function open(box: Sandbox, shell: ShellName, ...flags: string[]) {
  // With this folder present, fish does not set about reading every manual page.
  for (const kind of [".local/share", ".cache"]) box.files({ [`~/${kind}/fish/generated_completions/`]: "" });
  const quiet = { zsh: ["-d", "-i"], bash: ["-i"], fish: ["-C", "set fish_greeting"] };
  // Or every test's Elvish would share one daemon.
  if (shell === "elvish") box.env.XDG_RUNTIME_DIR = box.home;
  return new Terminal(box, [shell, ...flags, ...(quiet[shell] ?? [])], { columns: 120 });
}

/** Expects a new shell to show this prompt and nothing else, such as an error. */
export async function expectOnly(box: Sandbox, shell: ShellName, prompt: string, ...flags: string[]) {
  const terminal = open(box, shell, ...flags);
  expect((await terminal.shows(prompt)).trim()).toBe(prompt);
  terminal.close();
}

/** Runs the command that the output advises, exactly as it is written. */
export function follow(box: Sandbox, output: string) {
  const command = /run(?: "((?:\S*\/|command )?prompt [^"]*)"|: ((?:\S*\/|command )?prompt .*))/i
    .exec(output)
    ?.slice(1)
    .find(Boolean);
  expect(command, output).toBeDefined();
  const result = box.run(["sh", "-c", command as string]);
  expect(result).toMatchObject({ code: 0, stderr: "" });
  return result.stdout;
}
