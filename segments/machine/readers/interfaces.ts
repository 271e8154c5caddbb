import { networkInterfaces } from "node:os";
import type { Context } from "../../../src/context/context.ts";
import { readText } from "../../../src/system/files/files.ts";
import { compilePattern } from "../../../src/system/regex/pattern.ts";
import type { Machine } from "./machine.ts";

export interface NetworkInterface {
  name: string;
  address: string;
}

/** Bytes received and sent. */
export type Traffic = Record<"received" | "sent", number>;

interface Sample {
  at: number;
  totals: Traffic;
  /** The traffic per second since the previous sample. */
  rates?: Traffic;
}

/** Over less time than this, one packet would swing the rate. */
const SHORTEST_INTERVAL_MS = 1000;
const samples = new Map<string, Sample>();

/** The interfaces that are up, have an IPv4 address, and whose whole name matches. */
export function matchingInterfaces(pattern: string): NetworkInterface[] {
  compilePattern(pattern); // Its error quotes the pattern as the user wrote it.
  const whole = compilePattern(`^(?:${pattern})$`);
  return Object.entries(networkInterfaces()).flatMap(([name, addresses]) => {
    const address = addresses?.find(({ family }) => family === "IPv4")?.address;
    return address && whole.match(name) ? [{ name, address }] : [];
  });
}

/** An interface with no hardware address leaves that column empty, so columns are counted from the right. */
function parseNetstat(table: string): Traffic {
  const [header = [], row = []] = table.split("\n").map((line) => line.trim().split(/\s+/));
  const column = (title: string): number => Number(row.at(header.indexOf(title) - header.length));
  return { received: column("Ibytes"), sent: column("Obytes") };
}

async function readTotals(context: Context, { root, platform }: Machine, name: string): Promise<Traffic> {
  if (platform === "darwin") {
    return parseNetstat((await context.run(["netstat", "-inbI", name], { directory: "/" }))?.stdout ?? "");
  }
  const counter = (file: string): number => Number(readText(`${root}/sys/class/net/${name}/statistics/${file}`));
  return { received: counter("rx_bytes"), sent: counter("tx_bytes") };
}

/** The interface's totals, and its rates since an earlier prompt. Nothing where the system does not count. */
export async function readTraffic(context: Context, machine: Machine, name: string): Promise<Sample | undefined> {
  const totals = await readTotals(context, machine, name);
  if (Number.isNaN(totals.received + totals.sent)) return undefined;
  const [key, at] = [`traffic\0${name}`, context.request.now];
  const last = context.resident ? samples.get(key) : context.cache.read<Sample>(key)?.value;
  if (last && Math.abs(at - last.at) < SHORTEST_INTERVAL_MS) return { ...last, totals };
  // The counters start again when an interface is brought back up.
  const goesOn = last && at > last.at && totals.received >= last.totals.received && totals.sent >= last.totals.sent;
  const rate = (side: keyof Traffic, since: Sample): number =>
    ((totals[side] - since.totals[side]) * 1000) / (at - since.at);
  const sample = {
    at,
    totals,
    rates: goesOn ? { received: rate("received", last), sent: rate("sent", last) } : undefined,
  };
  if (context.resident) samples.set(key, sample);
  else context.cache.write(key, sample);
  return sample;
}
