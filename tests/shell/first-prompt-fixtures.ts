import { existsSync, readdirSync, rmSync } from "node:fs";
import { INSTANT_LINE } from "../../src/setup/instant.ts";
import { type Sandbox, until } from "../support/sandbox.ts";
import { Terminal } from "../support/terminal.ts";
import { INIT } from "./fixtures.ts";

/** Holds the rc file up until `proceed` is called. */
export const WAIT = ": >|~/waiting; until [[ -e ~/go ]]; do sleep 0.02; done";

export const proceed = (box: Sandbox) => box.files({ "~/go": "" });

/** Starts a zsh with the instant line above these, and waits until it has come to any `WAIT`. */
export async function startInstant(box: Sandbox, lines: string[], size: { columns?: number; rows?: number } = {}) {
  for (const name of ["~/go", "~/waiting"]) rmSync(box.path(name), { force: true });
  const terminal = Terminal.zsh(box, [INSTANT_LINE, ...lines].join("\n"), size);
  if (lines.includes(WAIT)) await until(() => existsSync(box.path("~/waiting")));
  return terminal;
}

export function savedFiles(box: Sandbox) {
  const folder = box.path("~/.cache/prompt/first");
  return existsSync(folder) ? readdirSync(folder) : [];
}

/** Runs one shell until its resident has saved the first prompt for this folder, and gives that shell's screen. */
export async function warmUp(box: Sandbox, settled: string | RegExp, size: { columns?: number } = {}) {
  rmSync(box.path("~/.cache/prompt/first"), { force: true, recursive: true });
  const terminal = await startInstant(box, [INIT], size);
  await terminal.shows(settled);
  // The one for any folder, and the one for this. A name that ends in a process's id is still being written.
  const kinds = [/^[^.]+$/, /\.\d+\.[^.]+$/];
  await until(() => kinds.every((kind) => savedFiles(box).some((name) => kind.test(name))));
  const screen = terminal.screen({ colors: true });
  terminal.close();
  return screen;
}

/** The screen with all that has scrolled off it. */
export const withScrollback = (terminal: Terminal) => terminal.tmux("capture-pane", "-p", "-S", "-").trim();
