import type { Config } from "../../config/config.ts";
import { loadConfig } from "../../config/load.ts";
import { summarizeProblems } from "../../config/problem.ts";
import { handOverLateWork, renderOnce } from "../engine/one-shot.ts";
import { alone, drawPrompt, type Formats, formatsBehind, mainFormats } from "../engine/prompts.ts";
import type { Request } from "../engine/request.ts";
import { encode } from "../shell/encode.ts";
import { warn, write } from "../system/output.ts";
import { type Arguments, type Command, UsageError } from "./command.ts";
import { checkFormatFlag, REQUEST_FLAGS, requestFromFlags } from "./request-flags.ts";

const KINDS = ["right", "continuation", "transient", "profile"] as const;

/** A format that stands alone, in place of the main prompt. */
function standIn(flags: Arguments["flags"], { root }: Config): string | undefined {
  if (flags.format !== undefined) return checkFormatFlag(flags.format);
  if (flags.continuation !== undefined) return root.continuation_prompt;
  if (flags.transient !== undefined) return root.transient_format ?? "$character";
  return undefined;
}

export async function printPrompt(request: Request, flags: Arguments["flags"]): Promise<void> {
  const config = loadConfig(request);
  const replacement = standIn(flags, config);
  const formats: Formats = replacement === undefined ? mainFormats(config, request) : alone(replacement);
  const side = flags.right !== undefined && replacement === undefined ? "right" : "left";
  const render = await renderOnce(request, config, {
    formats: formatsBehind(formats, side),
    naming: [formats.left, formats.right],
    wait: flags.wait !== undefined,
  });
  const problem = summarizeProblems(config.problems);
  if (problem && side === "left") warn(problem);
  const gap = side === "left" && replacement === undefined && config.root.add_newline ? "\n" : "";
  write(gap + encode(drawPrompt(render, formats)[side], request.shell));
  handOverLateWork(render);
}

export const print: Command = {
  summary: "Print one prompt",
  flags: {
    right: { about: "The right prompt" },
    continuation: { about: "The prompt for an unfinished command" },
    transient: { about: "The prompt as it stays in the scrollback" },
    ...REQUEST_FLAGS,
  },
  examples: [
    ["prompt print --status 1 --cmd-duration 3200", "See the prompt after a slow command that failed"],
    ["prompt print --format '$directory$git_branch' --shell plain", "Two segments as plain text"],
  ],
  run: async ({ flags }) => {
    const kinds = KINDS.filter((kind) => flags[kind] !== undefined);
    if (kinds.length > 1) throw new UsageError(`--${kinds[0]} and --${kinds[1]} do not go together`);
    await printPrompt(requestFromFlags(flags), flags);
    return 0;
  },
};
