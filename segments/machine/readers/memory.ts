import type { Context } from "../../../src/context/context.ts";
import { readText } from "../../../src/system/files/files.ts";
import { KIB, MIB } from "../../../src/system/limits.ts";
import type { Machine } from "./machine.ts";

/** The use of memory or swap, in bytes. */
export interface Usage {
  used: number;
  total: number;
}

export interface Memory {
  ram: Usage;
  swap: Usage;
}

function figure(report: string, label: string): number {
  return Number(report.match(new RegExp(`\\b${label}\\s*([\\d.]+)`))?.[1] ?? 0);
}

function usage(total: number, free: number): Usage {
  return { total, used: Math.max(0, total - free) };
}

function fromMeminfo(report: string): Memory {
  const bytes = (name: string): number => figure(report, `${name}:`) * KIB;
  // Caches count as free, but for the shared memory among them, which cannot be dropped.
  const free = bytes("MemFree") + bytes("Buffers") + bytes("Cached") + bytes("SReclaimable") - bytes("Shmem");
  return { ram: usage(bytes("MemTotal"), free), swap: usage(bytes("SwapTotal"), bytes("SwapFree")) };
}

async function askMacos(context: Context): Promise<Memory | undefined> {
  const options = { directory: "/", env: { LC_ALL: "C" } };
  const [pages, sizes] = await Promise.all([
    context.run(["vm_stat"], options),
    context.run(["sysctl", "hw.memsize", "vm.swapusage"], options),
  ]);
  if (pages?.code !== 0 || sizes?.code !== 0) return undefined;
  const idle = ["free", "inactive", "speculative"].reduce(
    (sum, kind) => sum + figure(pages.stdout, `Pages ${kind}:`),
    0,
  );
  return {
    ram: usage(figure(sizes.stdout, "hw.memsize:"), idle * figure(pages.stdout, "page size of")),
    swap: usage(figure(sizes.stdout, "total =") * MIB, figure(sizes.stdout, "free =") * MIB),
  };
}

export async function readMemory(context: Context, { root, platform }: Machine): Promise<Memory | undefined> {
  const memory = platform === "darwin" ? await askMacos(context) : fromMeminfo(readText(`${root}/proc/meminfo`) ?? "");
  return memory?.ram.total ? memory : undefined;
}
