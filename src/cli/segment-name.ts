import type { Config } from "../../config/config.ts";
import { FAMILIES, segmentIn, segmentNames } from "../../segments/index.ts";
import { requireChoice, UsageError } from "./command.ts";

/** For a command's NAME operand. */
export function requireSegment(name: string, config: Config): void {
  if (segmentIn(config, name)) return;
  const own = FAMILIES.flatMap((family) => config.members(family));
  const meant = own.find((member) => member.endsWith(`.${name}`));
  const { slipInSegment } = require<typeof import("../../config/slips.ts")>("../../config/slips.ts");
  const advice = meant ? `; did you mean "${meant}"?` : slipInSegment(name);
  if (advice) throw new UsageError(`unknown segment "${name}"${advice}`);
  requireChoice("segment", name, [...segmentNames(), ...own]);
}
