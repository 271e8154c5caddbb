import {
  FORMAT,
  format,
  integer,
  listOf,
  type OptionsOf,
  option,
  optional,
  readShape,
  recordOf,
  style,
} from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { markup } from "../../src/format/value.ts";
import { readFolder } from "../../src/system/files/files.ts";
import { type Collected, defineSegment } from "../define.ts";
import { THIS_MACHINE } from "./readers/machine.ts";

export const SUPPLIES = "/sys/class/power_supply";

const LEVEL = {
  threshold: integer(10, "percent", "The level applies at or under this percentage"),
  style: style("red bold", "`$style` at this level"),
  charging_symbol: optional(FORMAT, "In place of the segment's `charging_symbol`"),
  discharging_symbol: optional(FORMAT, "In place of the segment's `discharging_symbol`"),
};

const options = {
  format: format("[$symbol$percentage]($style) ", "Its format"),
  full_symbol: format("\u{f0079} ", "When it is full"),
  charging_symbol: format("\u{f0084} ", "While it charges"),
  discharging_symbol: format("\u{f0083} ", "While it drains"),
  unknown_symbol: format("\u{f0091} ", "When its state is not known, or it is plugged in and not charging"),
  empty_symbol: format("\u{f008e} ", "When it is empty"),
  display: option(
    listOf(recordOf(LEVEL)),
    [readShape(LEVEL, {}, () => {})],
    "Levels of charge, each with a `threshold`, a `style` and perhaps its own `charging_symbol` and `discharging_symbol`. The lowest that applies is used; with none, the segment is hidden",
  ),
};

export function levelsFromLowest({ display }: OptionsOf<typeof options>): OptionsOf<typeof LEVEL>[] {
  return display.toSorted((a, b) => a.threshold - b.threshold);
}

async function describeCharge(
  context: Context,
  chosen: OptionsOf<typeof options>,
  supplies?: string[],
): Promise<Collected> {
  const { chargeUpTo } = require<typeof import("./readers/power.ts")>("./readers/power.ts");
  context.locate("machine");
  const levels = levelsFromLowest(chosen);
  const charge = await chargeUpTo(context, levels.at(-1)?.threshold ?? -1, supplies);
  const level = charge && levels.find(({ threshold }) => charge.percent <= threshold);
  if (!charge || !level) return undefined;
  const { state, percent } = charge;
  const own = state === "charging" || state === "discharging" ? level[`${state}_symbol`] : undefined;
  return {
    symbol: markup(own ?? chosen[`${state}_symbol`]),
    style: level.style,
    percentage: `${Math.round(percent)}%`,
  };
}

export const battery = defineSegment({
  name: "battery",
  role: "warning",
  about: "The battery's charge, when it is low",
  options,
  variables: { symbol: "The symbol for its state", percentage: "The charge of all batteries together, such as 9%" },
  triggers: { paths: [`${SUPPLIES}/*`], platform: "darwin" },
  collect: (context, chosen) => {
    if (THIS_MACHINE.platform === "darwin") return describeCharge(context, chosen);
    const folder = THIS_MACHINE.root + SUPPLIES;
    const supplies = readFolder(folder)?.map(({ name }) => `${folder}/${name}`);
    return supplies?.length ? describeCharge(context, chosen, supplies) : undefined;
  },
});
