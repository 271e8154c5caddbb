import type { Context } from "../../../src/context/context.ts";
import { isFile, readText } from "../../../src/system/files/files.ts";
import { KIB } from "../../../src/system/limits.ts";
import { parseAssignments } from "./assignments.ts";

/** The states of a battery. With several batteries, the first state here that any is in stands for all. */
const STATES = ["charging", "discharging", "full", "empty", "unknown"] as const;

export interface Charge {
  percent: number;
  state: (typeof STATES)[number];
}

interface Battery extends Charge {
  /** The battery's energy when full, where known. */
  size?: number;
}

/** A charge this many points over the limit cannot fall to it within the time below. */
const SAFE_MARGIN = 5;
const SAFE_FOR_MS = 60_000;
const FRESH_FOR_MS = 2000;
const REPORT_LIMIT = 64 * KIB;

function stateNamed(word: string | undefined): Charge["state"] {
  return STATES.find((state) => state === word?.toLowerCase()) ?? "unknown";
}

function combine(batteries: readonly Battery[]): Charge | null {
  const state = STATES.find((each) => batteries.some((battery) => battery.state === each));
  if (!state) return null;
  const weight = (battery: Battery): number => (batteries.every(({ size }) => size) && battery.size) || 1;
  const total = batteries.reduce((sum, battery) => sum + weight(battery), 0);
  return { state, percent: batteries.reduce((sum, battery) => sum + battery.percent * weight(battery), 0) / total };
}

async function readSupply(folder: string): Promise<Battery[]> {
  // The scope of a mouse's or a headset's battery is Device.
  if (readText(`${folder}/type`)?.trim() !== "Battery" || readText(`${folder}/scope`)?.trim() === "Device") return [];
  if (!isFile(`${folder}/uevent`)) return [];
  // Reading this file asks the hardware, which can be slow to answer, so it is done off the main thread.
  const fields = parseAssignments(
    await Bun.file(`${folder}/uevent`)
      .slice(0, REPORT_LIMIT)
      .text()
      .catch(() => ""),
  );
  const field = (name: string): number => Number(fields[`POWER_SUPPLY_${name}`] || undefined);
  const shares = [
    field("CAPACITY"),
    ...["ENERGY", "CHARGE"].map((unit) => (100 * field(`${unit}_NOW`)) / field(`${unit}_FULL`)),
  ];
  const percent = shares.find(Number.isFinite);
  if (percent === undefined || field("PRESENT") === 0) return [];
  const size = field("ENERGY_FULL") || (field("CHARGE_FULL") * field("VOLTAGE_MIN_DESIGN")) / 1e6;
  return [{ percent: Math.min(100, Math.max(0, percent)), state: stateNamed(fields.POWER_SUPPLY_STATUS), size }];
}

async function askPmset(context: Context): Promise<Battery[]> {
  const report = (await context.run(["pmset", "-g", "batt"], { directory: "/" }))?.stdout ?? "";
  return Array.from(report.matchAll(/InternalBattery.*?(\d+)%; ([^;\n]*)/g), ([, percent, word]) => ({
    percent: Number(percent),
    state: word === "charged" ? "full" : word === "finishing charge" ? "charging" : stateNamed(word),
  }));
}

/**
 * The charge of all batteries together, when it is at or under `limit` percent. `supplies` are Linux's folders for
 * them; with none, macOS is asked.
 */
export async function chargeUpTo(context: Context, limit: number, supplies?: string[]): Promise<Charge | undefined> {
  const measure = async (): Promise<Charge | null> =>
    combine(supplies ? (await Promise.all(supplies.map(readSupply))).flat() : await askPmset(context));
  const current = (): Promise<Charge | null> => context.remember(`battery ${supplies}`, measure, FRESH_FOR_MS);
  const recent = await context.remember(`recent battery ${supplies}`, current, SAFE_FOR_MS);
  const charge = recent && recent.percent <= limit + SAFE_MARGIN ? await current() : undefined;
  return charge && charge.percent <= limit ? charge : undefined;
}
