import type { Colors } from "picocolors/types";
import type { Environment } from "../system/environment.ts";
import { isTerminal } from "../system/stdio/output.ts";

export type { Colors };

export function wantsColor(env: Environment): boolean {
  if (env.NO_COLOR) return false;
  return env.FORCE_COLOR ? env.FORCE_COLOR !== "0" : env.TERM !== "dumb" && isTerminal(1);
}

/** picocolors asks `process.stdout` as it loads, which is slow, unless it finds NO_COLOR first. */
export function loadColors(enabled: boolean): Colors {
  const before = process.env.NO_COLOR;
  process.env.NO_COLOR = "1";
  const { createColors } = require<typeof import("picocolors")>("picocolors");
  if (before === undefined) delete process.env.NO_COLOR;
  else process.env.NO_COLOR = before;
  return createColors(enabled);
}
