import type { Context } from "../../src/context/context.ts";
import type { Variables } from "../../src/format/value.ts";
import { showsVariable } from "../define.ts";
import type { Probe } from "./probe/probe.ts";
import { shownVersion } from "./version.ts";

/** Adds `$version`, if it is shown, to what was read from files. That much is shown while the tool is late. */
export async function withVersion(
  context: Context,
  options: { format: string; symbol: string; version_format: string },
  known: Variables,
  probes: readonly Probe[],
): Promise<Variables> {
  if (!showsVariable(options, "version")) return known;
  const { probeVersion } = require<typeof import("./probe/probe.ts")>("./probe/probe.ts");
  context.provisional(known);
  // An earlier result may name a workspace or stack that is no longer the selected one.
  context.hideWhenOverdue();
  const found = await probeVersion(context, ...probes);
  return { ...known, version: shownVersion(found, options.version_format) };
}
