import type { Config } from "../../config/config.ts";
import { summarizeProblems } from "../../config/problem.ts";
import { ROOT_OPTIONS } from "../../config/root-options.ts";
import { dueProblems } from "../engine/due-problems.ts";
import { runEffects } from "../engine/effects.ts";
import { loadConfig } from "../engine/load-config.ts";
import { handOverLateWork, renderOnce } from "../engine/one-shot.ts";
import { printable } from "../format/text.ts";
import {
  alone,
  DEFAULT_TRANSIENT_FORMAT,
  drawPrompt,
  type Formats,
  formatsBehind,
  mainFormats,
  transientFormats,
} from "../layout/prompts.ts";
import type { Request } from "../request/request.ts";
import { encode } from "../shell/encode.ts";
import { messageOf } from "../system/errors.ts";
import { warn, write } from "../system/stdio/output.ts";
import { didYouMean } from "../system/suggest.ts";
import { type Arguments, type Command, type Flag, UsageError } from "./command.ts";
import { checkFormatFlag, REQUEST_FLAGS, requestFromFlags } from "./request-flags.ts";
import { withInput } from "./with-input.ts";

const KINDS = ["right", "continuation", "transient", "profile", "parts"] as const;

export const PROFILE_FLAG: Flag = { value: "NAME", about: "A format from the `profiles` table" };

/** An unknown name leaves the main prompt: the config that defines it may be unreadable for a moment. */
function findProfile(name: string, { root }: Config): string | undefined {
  const profiles = { ...ROOT_OPTIONS.profiles.fallback, ...root.profiles };
  if (Object.hasOwn(profiles, name)) return profiles[name];
  const known = Object.keys(profiles);
  warn(printable(`unknown profile "${name}"${didYouMean(name, known) || `; choose from ${known.join(", ")}`}`));
  return undefined;
}

/** The formats that take the place of the main prompt's. */
function standIn(flags: Arguments["flags"], config: Config): Formats | undefined {
  if (flags.format !== undefined) return alone(checkFormatFlag(flags.format) ?? "");
  if (flags.continuation !== undefined) return alone(config.root.continuation_prompt);
  if (flags.transient !== undefined) return transientFormats(config) ?? alone(DEFAULT_TRANSIENT_FORMAT);
  return undefined;
}

export async function printPrompt(
  request: Request,
  flags: Arguments["flags"],
  { blankLine = true, segment }: { blankLine?: boolean; segment?: string } = {},
): Promise<void> {
  const config = loadConfig(request);
  const replacement = segment === undefined ? standIn(flags, config) : alone({ segment });
  const profile = replacement || flags.profile === undefined ? undefined : findProfile(flags.profile, config);
  const formats = replacement ?? (profile === undefined ? mainFormats(config, request) : alone(profile));
  const hasRight = replacement === undefined || flags.transient !== undefined;
  const side = flags.right !== undefined && hasRight ? "right" : "left";
  const started = formatsBehind(formats, side);
  const wait = flags.wait !== undefined;
  const render = await renderOnce(withInput(request, config, started, wait), config, {
    formats: started,
    naming: [formats.left, formats.right],
    wait,
  });
  const problem = summarizeProblems([...config.problems, ...dueProblems(render)]);
  if (problem && side === "left") warn(problem);
  const gap = blankLine && side === "left" && replacement === undefined && config.root.add_newline ? "\n" : "";
  write(gap + encode(drawPrompt(render, formats)[side], request.shell));
  handOverLateWork(render);
  // These prompts are printed besides the main one, which has had the effects of the command.
  if (flags.continuation !== undefined || flags.transient !== undefined) return;
  const effects = runEffects(render, side === "right" ? [formats.left] : []);
  if (wait) await Promise.race([effects, Bun.sleep(config.root.command_timeout)]);
}

export const print: Command = {
  summary: "Print one prompt",
  flags: {
    right: { about: "The right prompt" },
    continuation: { about: "The prompt for an unfinished command" },
    transient: { about: "The prompt as it stays in the scrollback; with --right, its right side" },
    profile: PROFILE_FLAG,
    parts: { about: "Both sides and what goes above them, for the scripts of Elvish, Xonsh and tcsh" },
    ...REQUEST_FLAGS,
  },
  examples: [
    ["prompt print --status 1 --cmd-duration 3200", "See the prompt after a slow command that failed"],
    ["prompt print --format '$directory$git_branch' --shell plain", "Two segments as plain text"],
  ],
  run: async ({ flags }) => {
    const kinds = KINDS.filter((kind) => flags[kind] !== undefined);
    const isTransientRight = kinds.join() === "right,transient";
    if (kinds.length > 1 && !isTransientRight)
      throw new UsageError(`--${kinds[0]} and --${kinds[1]} do not go together`);
    if (flags.parts !== undefined)
      return require<typeof import("./print-parts.ts")>("./print-parts.ts").printParts(flags);
    const request = requestFromFlags(flags);
    await printPrompt(request, flags).catch((error) => {
      if (error instanceof UsageError) throw error;
      // Whatever the config or the folder holds, the shell needs a prompt.
      warn(printable(messageOf(error)));
      if (flags.right === undefined) write("> ");
    });
    return 0;
  },
};
