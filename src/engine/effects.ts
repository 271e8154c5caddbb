import type { Config } from "../../config/config.ts";
import { Context } from "../context/context.ts";
import type { RootFormat } from "../format/root-format.ts";
import type { Render } from "./render.ts";

function isBehind(config: Config, formats: readonly RootFormat[], name: string): boolean {
  if (formats.length === 0) return false;
  return require<typeof import("./placement.ts")>("./placement.ts").segmentsBehind(config, formats).has(name);
}

/**
 * Runs the `afterCommand` of each segment in a prompt. Call it once for each command, and never when a prompt is drawn
 * again or explained. It resolves when the effects are over, and never rejects: a failed effect must not cost the prompt.
 * `drawnElsewhere` holds the formats that another process draws, whose segments have their effects there.
 */
export function runEffects(
  { jobs, request, config }: Render,
  drawnElsewhere: readonly RootFormat[] = [],
): Promise<unknown> | undefined {
  if (request.duration === undefined) return undefined;
  const due = jobs.filter(({ name, segment }) => segment.afterCommand && !isBehind(config, drawnElsewhere, name));
  const state = { request, config, sharedResults: new Map(), resident: false };
  return Promise.allSettled(
    due.map(async ({ name, segment, options }) => segment.afterCommand?.(new Context(state, name), options)),
  );
}
