// The `battery` element.
import { decodeBackslashes } from "../zsh/backslashes.ts";
import type { Appearance } from "./appearance.ts";
import { markup, type Placed } from "./draft.ts";

export function carryBattery(placed: Placed): void {
  const { settings } = placed;
  const written = settings.list("BATTERY_STAGES") ?? [];
  const stages =
    written.length === 1 && !/^[ -~]+$/.test(decodeBackslashes(written[0] ?? ""))
      ? [...decodeBackslashes(written[0] ?? "")]
      : written.map((stage) => decodeBackslashes(stage));
  const inState = (state: string, color: number, percent: number): Appearance => {
    const iconText = stages[Math.min(stages.length - 1, Math.floor((percent * stages.length) / 100))];
    return placed.appearance(state, {
      colors: `dark ${color}`,
      icon: "BATTERY",
      iconText,
      content: markup("$percentage"),
    });
  };
  const low = settings.integer("BATTERY_LOW_THRESHOLD", 10) - 1;
  const most = Math.min(100, settings.integer("BATTERY_HIDE_ABOVE_THRESHOLD", 999) - 1);
  const ends = stages
    .slice(0, 20)
    .map((_, index) => Math.ceil(((index + 1) * 100) / stages.length) - 1)
    .slice(0, -1);
  const thresholds = [...new Set([low, ...ends, most])]
    .filter((each) => each >= 0 && each <= most)
    .sort((a, b) => a - b);
  const main = inState("DISCONNECTED", 7, 100);
  const display = thresholds.map((threshold) => {
    const level = threshold <= low ? inState("LOW", 1, threshold) : inState("DISCONNECTED", 7, threshold);
    // The percentage has one colour at each level, so charging shows in that of the icon.
    const charging = { ...inState("CHARGING", 3, threshold), paint: level.paint, content: level.content };
    return {
      threshold,
      style: placed.styleOf(level),
      discharging_symbol: placed.symbolOf(level, main),
      charging_symbol: placed.symbolOf(charging, main),
    };
  });
  placed.draw(main);
  const full = placed.symbolOf({ ...inState("CHARGED", 2, 100), paint: main.paint, content: main.content }, main);
  placed.set({
    symbol: undefined,
    display,
    full_symbol: full,
    unknown_symbol: full,
    empty_symbol: placed.symbolOf(inState("LOW", 1, 0), main),
  });
  settings.lose("BATTERY_CHARGING_FOREGROUND", "while the battery charges, only its icon takes this colour");
  if (settings.flag("BATTERY_VERBOSE", true)) settings.note("The battery's remaining time", "only the charge is shown");
}
