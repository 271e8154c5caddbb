import { decimal, format, style } from "../../config/options.ts";
import { readText } from "../../src/system/files/files.ts";
import { defineSegment } from "../define.ts";
import { type Machine, THIS_MACHINE } from "./readers/machine.ts";

function readAverages({ root }: Machine): number[] {
  return (
    readText(`${root}/proc/loadavg`)?.split(" ", 3).map(Number) ??
    require<typeof import("node:os")>("node:os").loadavg()
  );
}

export const load = defineSegment({
  name: "load",
  about: "The system's load average",
  options: {
    format: format("[$symbol$load1]($style) ", "Its format"),
    symbol: format("load ", "Its symbol"),
    style: style("yellow", "Its style"),
    threshold: decimal(
      0,
      "busy tasks for each processor",
      "Show it once the one-minute load, divided by the number of processors, is at least this",
    ),
  },
  variables: { load1: "The average over a minute", load5: "Over five minutes", load15: "Over fifteen minutes" },
  collect: (_, { threshold }) => {
    const averages = readAverages(THIS_MACHINE);
    if ((averages[0] ?? 0) < threshold * navigator.hardwareConcurrency) return undefined;
    const [load1, load5, load15] = averages.map((average) => average.toFixed(2));
    return { load1, load5, load15 };
  },
});
