import { segmentNames } from "../../segments/index.ts";
import { loadConfig } from "../engine/load-config.ts";
import { handOverLateWork, renderOnce } from "../engine/one-shot.ts";
import { reportSegments } from "../engine/report.ts";
import { alone, formatsBehind, mainFormats } from "../layout/prompts.ts";
import { write } from "../system/stdio/output.ts";
import type { Command } from "./command.ts";
import { checkFormatFlag, REQUEST_FLAGS, requestFromFlags } from "./request-flags.ts";
import { withInput } from "./with-input.ts";

/** Loaded after the render, so that it is no part of the time reported. */
const views = (): typeof import("../explain/index.ts") =>
  require<typeof import("../explain/index.ts")>("../explain/index.ts");

/** With one of these, the question is not about the shell's last prompt. */
const FRESH_FLAGS = ["fresh", "wait", "format", "keymap"];

export const explain: Command = {
  summary: "Show what each part of the prompt means, and how long it took, or why one is missing",
  operands: { usage: "[NAME]", min: 0, max: 1, choices: segmentNames },
  flags: {
    json: { about: "Print JSON, with the segments that ran and showed nothing too" },
    legend: { about: "List every symbol and its meaning" },
    fresh: { about: "Time a new process, in place of this shell's last prompt" },
    ...REQUEST_FLAGS,
  },
  examples: [
    ["prompt explain", "What your last prompt says, and what is slow"],
    ["prompt explain kubernetes", "Why that segment is or is not showing, and what to change"],
    ["prompt explain --wait", "Time the late segments to their end"],
    ["prompt explain --legend", "All the symbols, as your config draws them"],
  ],
  run: async ({ flags, operands }) => {
    const request = requestFromFlags(flags);
    const config = loadConfig(request);
    const name = operands[0]?.replace(/^\$\{?|\}$/g, "");
    const json = flags.json !== undefined;
    if (flags.legend !== undefined) {
      write(views().explainLegend(request, config, json));
      return 0;
    }
    const format = checkFormatFlag(flags.format);
    const sides = format === undefined ? mainFormats(config, request) : alone(format);
    if (name !== undefined) {
      require<typeof import("./segment-name.ts")>("./segment-name.ts").requireSegment(name, config);
      write(await views().explainSegment(name, request, config, sides, json));
      return 0;
    }
    const budget = config.root.latency_budget;
    // The time spent on asking is no part of a prompt's.
    const beforeAsking = performance.now();
    const last =
      request.env.PROMPT_SESSION && FRESH_FLAGS.every((flag) => flags[flag] === undefined)
        ? await require<typeof import("../explain/ask-resident.ts")>("../explain/ask-resident.ts").lastPromptOfShell(
            request,
            config,
            flags,
          )
        : undefined;
    if (last) {
      const timing = { total: last.ms, budget, waited: false, source: "resident" } as const;
      write(views().explainPrompt(request, config, last.segments, timing, json));
      return 0;
    }
    const asking = performance.now() - beforeAsking;
    const formats = [...formatsBehind(sides, "left"), ...formatsBehind(sides, "right")];
    const wait = flags.wait !== undefined;
    const render = await renderOnce(withInput(request, config, formats, wait), config, {
      formats,
      naming: [sides.left, sides.right],
      wait,
      delay: asking,
    });
    const timing = { total: performance.now() - asking, budget, waited: wait, source: "process" } as const;
    write(views().explainPrompt(request, config, reportSegments(render), timing, json));
    handOverLateWork(render);
    return 0;
  },
};
