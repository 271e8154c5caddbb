import { loadConfig } from "../engine/load-config.ts";
import { handOverLateWork, renderOnce } from "../engine/one-shot.ts";
import { alone, formatsBehind, mainFormats } from "../layout/prompts.ts";
import { write } from "../system/output.ts";
import type { Command } from "./command.ts";
import { checkFormatFlag, REQUEST_FLAGS, requestFromFlags } from "./request-flags.ts";
import { withInput } from "./with-input.ts";

/** Loaded after the render, so that it is no part of the time reported. */
const views = (): typeof import("./explain/index.ts") =>
  require<typeof import("./explain/index.ts")>("./explain/index.ts");

export const explain: Command = {
  summary: "Show what each part of the prompt means, and how long it took",
  flags: {
    json: { about: "Print JSON, with the segments that ran and showed nothing too" },
    legend: { about: "List every symbol and its meaning" },
    ...REQUEST_FLAGS,
  },
  examples: [
    ["prompt explain", "What the prompt says here, and what is slow"],
    ["prompt explain --wait", "Time the late segments to their end"],
    ["prompt explain --legend", "All the symbols, as your config draws them"],
  ],
  run: async ({ flags }) => {
    const request = requestFromFlags(flags);
    const config = loadConfig(request);
    const json = flags.json !== undefined;
    if (flags.legend !== undefined) {
      write(views().explainLegend(request, config, json));
      return 0;
    }
    const format = checkFormatFlag(flags.format);
    const sides = format === undefined ? mainFormats(config, request) : alone(format);
    const formats = [...formatsBehind(sides, "left"), ...formatsBehind(sides, "right")];
    const wait = flags.wait !== undefined;
    const render = await renderOnce(withInput(request, config, formats, wait), config, {
      formats,
      naming: [sides.left, sides.right],
      wait,
    });
    const timing = { total: performance.now(), budget: config.root.latency_budget, waited: wait };
    write(views().explainRender(render, timing, json));
    handOverLateWork(render);
    return 0;
  },
};
