import type { fill as fillSegment } from "../../../segments/layout/fill.ts";
import type { character as characterSegment } from "../../../segments/shell/character.ts";
import type { cmdDuration as durationSegment } from "../../../segments/shell/cmd-duration.ts";
import type { jobs as jobsSegment } from "../../../segments/shell/jobs.ts";
import { UNITS } from "../../format/duration.ts";
import { graphemes, printable } from "../../format/text.ts";
import { type Case, OUT, own, type Test } from "../code.ts";
import { isRoot } from "../conditions.ts";
import { choice, data, markup, type Piece, when } from "../piece.ts";
import type { Exporter, ExporterOf } from "../program.ts";

export const character: ExporterOf<typeof characterSegment> = (program, options) => {
  const mode = (keymap: string, symbol: string, shells: readonly string[]): Case<Piece> => [
    shells.includes(program.shell) && program.test(own("keymap"), "=", keymap),
    markup(symbol),
  ];
  const after = (outcome: "success" | "error"): Piece => {
    const forRoot = options[`root_${outcome}_symbol`];
    return choice(
      [forRoot !== undefined && isRoot(program), markup(forRoot ?? "")],
      [true, markup(options[`${outcome}_symbol`])],
    );
  };
  const symbol = choice(
    mode("normal", options.vimcmd_symbol, ["zsh", "fish"]),
    mode("visual", options.vimcmd_visual_symbol, ["fish"]),
    mode("replace", options.vimcmd_replace_symbol, ["fish"]),
    mode("replace_one", options.vimcmd_replace_one_symbol, ["fish"]),
    [program.test(own("status"), "=", 0), after("success")],
    [true, after("error")],
  );
  return { shown: true, variables: { symbol } };
};

export const cmdDuration: ExporterOf<typeof durationSegment> = (program, options) => {
  const elapsed = own("duration");
  const units = (options.show_milliseconds ? UNITS : UNITS.slice(0, -1)).flat();
  return {
    shown: program.all(program.filled(elapsed), program.test(elapsed, "-ge", options.min_time)),
    variables: {
      duration: data(OUT, program.call("format_duration", elapsed, ...units)),
      seconds: data(OUT, program.call("format_seconds", elapsed, Math.min(3, Math.max(0, options.precision)))),
    },
  };
};

export const jobs: ExporterOf<typeof jobsSegment> = (
  program,
  { threshold, symbol_threshold, number_threshold, symbol },
) => {
  const count = program.result("jobs", program.call("count_jobs"));
  const from = (least: number): Test => least <= 0 || program.test(count, "-ge", least);
  const lowest = Math.min(threshold, symbol_threshold, number_threshold);
  const [symbolFrom, numberFrom] =
    threshold === 1 ? [symbol_threshold, number_threshold] : threshold === 0 ? [0, 0] : [1, threshold + 1];
  return {
    shown: lowest >= 0 && from(Math.min(1, lowest)),
    variables: { symbol: when(from(symbolFrom), markup(symbol)), number: when(from(numberFrom), data(count)) },
  };
};

export const lineBreak: Exporter<unknown> = () => ({
  shown: true,
  formats: [[true, "$newline"]],
  variables: { newline: { kind: "span", type: "newline", word: "\n" } },
});

export const fill: ExporterOf<typeof fillSegment> = (program, { symbol }) => {
  const edge =
    program.config.root.powerline?.disabled === false ? program.minus(own("columns"), own("indent")) : own("columns");
  const expansion = program.call("expand_fills", edge, ...graphemes(printable(symbol)));
  program.definitions.set("_ep_finish_line", program.define("finish_line", [expansion]));
  return {
    shown: true,
    formats: [[true, "[$fill]($style)"]],
    variables: { fill: { kind: "span", type: "fill", word: symbol } },
  };
};
