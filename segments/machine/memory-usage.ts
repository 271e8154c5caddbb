import { format, integer, style } from "../../config/options.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { THIS_MACHINE } from "./readers/machine.ts";
import type { Usage } from "./readers/memory.ts";
import { formatBytes, formatBytesBriefly } from "./sizes.ts";

const percent = ({ used, total }: Usage): number => Math.round((100 * used) / total);
const amounts = ({ used, total }: Usage): string => `${formatBytes(used)}/${formatBytes(total)}`;

export const memoryUsage = defineSegment({
  name: "memory_usage",
  about: "Memory and swap in use, when memory runs short",
  options: {
    format: format("via $symbol[$ram( | $swap)]($style) ", "Its format"),
    symbol: format("🐏 ", "Its symbol"),
    style: style("white bold dimmed", "Its style"),
    threshold: integer(75, "percent", "Show it once at least this much of the memory is in use"),
    disabled: OFF_BY_DEFAULT,
  },
  variables: {
    ram: "Memory in use and the total, such as 12GiB/15GiB",
    ram_pct: "The same as a percentage",
    ram_free: "Memory that is not in use, such as 3.25G",
    swap_used: "Swap in use, such as 512M",
    swap: "Swap in use and the total, when there is any",
    swap_pct: "The same as a percentage",
  },
  collect: async (context, { threshold }) => {
    const { readMemory } = require<typeof import("./readers/memory.ts")>("./readers/memory.ts");
    context.locate("machine");
    const memory = await readMemory(context, THIS_MACHINE);
    if (!memory || percent(memory.ram) < threshold) return undefined;
    const { ram, swap } = memory;
    const swapped = swap.total > 0 ? { swap: amounts(swap), swap_pct: `${percent(swap)}%` } : {};
    const brief = { ram_free: formatBytesBriefly(ram.total - ram.used), swap_used: formatBytesBriefly(swap.used) };
    return { ram: amounts(ram), ram_pct: `${percent(ram)}%`, ...swapped, ...brief };
  },
});
