import type { Config } from "../../config/config.ts";
import { segmentIn } from "../../segments/index.ts";
import { EXTRAS } from "../engine/groups.ts";
import { namesIn, type RootFormat } from "../format/root-format.ts";
import type { Request } from "../request/request.ts";
import { messageOf } from "../system/errors.ts";
import { warn } from "../system/stdio/output.ts";

const placement = (): typeof import("../engine/placement.ts") =>
  require<typeof import("../engine/placement.ts")>("../engine/placement.ts");

/** Adds standard input to the request, when the formats place a segment that reads it. */
export function withInput(request: Request, config: Config, formats: readonly RootFormat[], wait: boolean): Request {
  const names = formats
    .flatMap(namesIn)
    .flatMap((name) => (EXTRAS.includes(name) ? placement().extrasOf(config, name) : name));
  if (!names.some((name) => segmentIn(config, name)?.readsInput)) return request;
  const { readJsonInput } = require<typeof import("../system/stdio/input.ts")>("../system/stdio/input.ts");
  const { command_timeout, latency_budget } = config.root;
  try {
    // The other half of the budget is left for the segments.
    return { ...request, input: readJsonInput(wait ? performance.now() + command_timeout : latency_budget / 2) };
  } catch (error) {
    warn(messageOf(error));
    return request;
  }
}
