import { FILL_FORMAT, type fill as fillSegment } from "../../../segments/layout/fill.ts";
import { type character as characterSegment, VI_MODE_SYMBOLS } from "../../../segments/shell/character.ts";
import { decimalPlaces, type cmdDuration as durationSegment } from "../../../segments/shell/cmd-duration.ts";
import { type jobs as jobsSegment, leastJobs } from "../../../segments/shell/jobs.ts";
import { durationUnits } from "../../format/duration.ts";
import { graphemes, printable } from "../../format/text.ts";
import { type Case, OUT, ownVariable, type Test } from "../code.ts";
import { testRootUser } from "../conditions.ts";
import { VI_MODES } from "../honoured-options.ts";
import type { Exporter, ExporterOf } from "../program.ts";
import { choice, type ScriptValue, scriptData, scriptMarkup, when } from "../script-value.ts";

export const character: ExporterOf<typeof characterSegment> = (program, options) => {
  const viModes = VI_MODES[program.shell].map(
    (mode): Case<ScriptValue> => [
      program.test(ownVariable("keymap"), "=", mode),
      scriptMarkup(options[VI_MODE_SYMBOLS[mode]]),
    ],
  );
  const after = (outcome: "success" | "error"): ScriptValue => {
    const forRoot = options[`root_${outcome}_symbol`];
    return choice(
      [forRoot !== undefined && testRootUser(program), scriptMarkup(forRoot ?? "")],
      [true, scriptMarkup(options[`${outcome}_symbol`])],
    );
  };
  const symbol = choice(
    ...viModes,
    [program.test(ownVariable("status"), "=", 0), after("success")],
    [true, after("error")],
  );
  return { shown: true, variables: { symbol } };
};

export const cmdDuration: ExporterOf<typeof durationSegment> = (program, options) => {
  const elapsed = ownVariable("duration");
  const units = durationUnits(options.show_milliseconds).flat();
  return {
    shown: program.all(program.filled(elapsed), program.test(elapsed, "-ge", options.min_time)),
    variables: {
      duration: scriptData(OUT, program.call("format_duration", elapsed, ...units)),
      seconds: scriptData(OUT, program.call("format_seconds", elapsed, decimalPlaces(options.precision))),
    },
  };
};

export const jobs: ExporterOf<typeof jobsSegment> = (program, options) => {
  const count = program.result("jobs", program.call("count_jobs"));
  const least = leastJobs(options);
  const from = (jobs: number | undefined): Test =>
    jobs !== undefined && (jobs <= 0 || program.test(count, "-ge", jobs));
  return {
    shown: from(least?.segment),
    variables: {
      symbol: when(from(least?.symbol), scriptMarkup(options.symbol)),
      number: when(from(least?.number), scriptData(count)),
    },
  };
};

export const lineBreak: Exporter<unknown> = () => ({
  shown: true,
  formats: [[true, "$newline"]],
  variables: { newline: { kind: "span", type: "newline", word: "\n" } },
});

export const fill: ExporterOf<typeof fillSegment> = (program, { symbol }) => {
  const edge =
    program.config.root.powerline?.disabled === false
      ? program.minus(ownVariable("columns"), ownVariable("indent"))
      : ownVariable("columns");
  const expansion = program.call("expand_fills", edge, ...graphemes(printable(symbol)));
  program.definitions.set("_ep_finish_line", program.define("finish_line", [expansion]));
  return {
    shown: true,
    formats: [[true, FILL_FORMAT]],
    variables: { fill: { kind: "span", type: "fill", word: symbol } },
  };
};
