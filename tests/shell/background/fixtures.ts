import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Sandbox, until } from "../../support/sandbox.ts";
import { Terminal } from "../../support/terminal.ts";
import { FISH_VERSION, type SHELLS, withPrompt } from "../fixtures.ts";
import type { Part } from "./played-terminal.ts";

export const WHITE = "rgb:ffff/ffff/ffff";
export const BLACK = "rgb:0000/0000/0000";

/** The shells in which our script asks. From 4.3, fish does so itself. */
export const ASKING_SHELLS: (typeof SHELLS)[number][] = ["zsh", "bash", ...(FISH_VERSION < 4 ? ["fish" as const] : [])];

/** A prompt of two lines, whose first is red on a light background and blue on a dark one. */
export function following(keys = 'background = "terminal"') {
  const palettes = 'palettes = { night = { ink = "#0000ff" }, day = { ink = "#ff0000" } }';
  return withPrompt("[top](ink)\n", `${keys}\npalette = "night"\nlight_palette = "day"\n${palettes}`);
}

/** Waits for the last prompt to have the colour for this background. */
export function showsShade(terminal: Terminal, shade: "light" | "dark") {
  const colour = shade === "light" ? "255;0;0" : "0;0;255";
  return terminal.shows(new RegExp(`${colour}mtop(?![^]*top)`), { colors: true });
}

export function play(sandbox: Sandbox, part: Part) {
  sandbox.files({ "~/terminal.json": JSON.stringify(part) });
}

export function questionsIn(sandbox: Sandbox) {
  return readFileSync(sandbox.path("~/questions")).length;
}

export function hasAsked(sandbox: Sandbox, count: number) {
  return until(
    () => questionsIn(sandbox) >= count,
    () => `question ${count}`,
  );
}

/** A shell on a terminal that plays this part. */
export function start(sandbox: Sandbox, shell: (typeof SHELLS)[number], part: Part, before = "") {
  play(sandbox.files({ "~/questions": "" }), part);
  const through = [process.execPath, join(import.meta.dir, "played-terminal.ts")];
  const quiet = shell === "fish" ? "set -g fish_autosuggestion_enabled 0\n" : "";
  return Terminal.shell(sandbox, shell, { through, before: quiet + before });
}
