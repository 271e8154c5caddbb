// `prompt print --parts`: all that a shell with no resident needs for one prompt, from one process.
// src/shell/one-shot/wrapper.bash reads it. Each part ends in NUL:
//
//   seconds   how long to wait for the rest
//   above     what to write on the terminal first
//   problem   a line about what is wrong with the config, to show once
//   right     the right prompt, on one line
//   left      the left prompt
import type { Config } from "../../config/config.ts";
import { summarizeProblems } from "../../config/problem.ts";
import { runEffects } from "../engine/effects.ts";
import { loadConfig } from "../engine/load-config.ts";
import { handOverLateWork, renderOnce } from "../engine/one-shot.ts";
import { printable } from "../format/text.ts";
import { drawPrompt, formatsBehind, mainFormats } from "../layout/prompts.ts";
import type { Request } from "../request/request.ts";
import { traitsOf } from "../request/shells.ts";
import { encode } from "../shell/encode.ts";
import type { Environment } from "../system/environment.ts";
import { messageOf } from "../system/errors.ts";
import { write } from "../system/stdio/output.ts";
import type { Arguments } from "./command.ts";
import { requestFromFlags } from "./request-flags.ts";

/** The prefix under which the wrapper passes a variable that would change how Bun runs. */
const KEPT = "_PROMPT_KEPT_";
/** How long the shell waits on top of the budget, before it kills the process. */
const GRACE_SECONDS = 2;
const CLEARS_SCREEN = /(^|;)\s*(e:)?(tput )?(clear|reset)\s*$/;

function writeParts(...parts: string[]): void {
  write(parts.map((part) => `${part.replaceAll("\0", "")}\0`).join(""));
}

/** The environment as the shell has it. */
function shellEnvironment(folder: string | undefined): Environment {
  const { _PROMPT_LINE, BUN_ENABLE_CRASH_REPORTING, ...given } = process.env;
  const entries = Object.entries(given);
  const kept = entries.filter(([name]) => name.startsWith(KEPT));
  return Object.fromEntries([
    ...entries.filter(([name]) => !name.startsWith(KEPT)),
    ...kept.map(([name, value]) => [name.slice(KEPT.length), value]),
    ["PWD", folder ?? given.PWD],
  ]);
}

/** The title and the folder, for the terminal. The scripts have no way to mark a prompt's parts. */
function reports(config: Config, request: Request): string {
  const { title, osc7 } = config.root.shell_integration;
  if (!title && !osc7) return "";
  const { terminalReports } = require<typeof import("../shell/terminal-reports.ts")>("../shell/terminal-reports.ts");
  return terminalReports(config, request, "_marks_prompts").before;
}

async function printFor(request: Request, config: Config): Promise<void> {
  const formats = mainFormats(config, request);
  // Elvish and tcsh would leave a blank line after one that reaches the last column.
  const narrowed = { ...request, width: Math.max(1, request.width - 1), rightIndent: 0 };
  const render = await renderOnce(narrowed, config, {
    formats: [...formatsBehind(formats, "left"), ...formatsBehind(formats, "right")],
    naming: [formats.left, formats.right],
    wait: false,
  });
  const sides = drawPrompt(render, formats);
  const right = sides.right.filter((span) => span.kind !== "newline");
  const isSplit = traitsOf(request.shell)?.rightPromptNeedsOneLine && right.some((span) => span.text !== "");
  const start = isSplit ? sides.left.findLastIndex((span) => span.kind === "newline") + 1 : 0;
  const gap = config.root.add_newline && !CLEARS_SCREEN.test(request.lastCommand ?? "") ? "\n" : "";
  writeParts(
    reports(config, request) + gap + encode(sides.left.slice(0, start), "ansi"),
    printable(summarizeProblems(config.problems) ?? ""),
    encode(right, request.shell),
    encode(sides.left.slice(start), request.shell),
  );
  handOverLateWork(render);
  void runEffects(render);
}

export async function printParts(flags: Arguments["flags"]): Promise<number> {
  // The line comes in a variable, since any user can read a process's arguments.
  const request = requestFromFlags({ command: process.env._PROMPT_LINE, ...flags }, shellEnvironment(flags.path));
  const config = loadConfig(request);
  writeParts(String(GRACE_SECONDS + Math.round(config.root.latency_budget / 1000)));
  // Whatever the config or the folder holds, the shell needs a prompt.
  await printFor(request, config).catch((error) => writeParts("", printable(messageOf(error)), "", "> "));
  return 0;
}
