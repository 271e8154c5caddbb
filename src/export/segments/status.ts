import { meaningOf, SIGNALS, type status as statusSegment } from "../../../segments/shell/status.ts";
import { type Case, OUT, own, type Word } from "../code.ts";
import { choice, data, markup, type Piece, scopeOf, when } from "../piece.ts";
import type { Exported, ExporterOf, OptionsIn, Program } from "../program.ts";

type Options = OptionsIn<typeof statusSegment>;

function describe(program: Program, code: Word, options: Options): Required<Pick<Exported, "variables" | "styles">> {
  const is = (value: number): string => program.test(code, "=", value);
  const meanings = Array.from({ length: 128 }, (_, each) => [each, meaningOf(each) ?? ""] as const).filter(
    ([, name]) => name,
  );
  const hasMeaning = program.call("matches", code, `^(${meanings.map(([each]) => each).join("|")})$`);
  const isSignal = options.recognize_signal_code && program.test(code, "-gt", 128);
  const signal = program.minus(code, 128);
  const signals = SIGNALS.split(" ").flatMap((name, index) => [index + 1, name]);
  const mapped: Case<Piece>[] = [
    [is(126), markup(options.not_executable_symbol)],
    [is(127), markup(options.not_found_symbol)],
    [program.all(isSignal, is(130)), markup(options.sigint_symbol)],
    [isSignal, markup(options.signal_symbol)],
  ];
  const { style, success_style = style, failure_style = style } = options;
  return {
    variables: {
      status: data(code),
      int: data(code),
      hex_status: data(OUT, program.call("hexadecimal", code)),
      common_meaning: when(hasMeaning, data(OUT, program.call("lookup", code, ...meanings.flat()))),
      signal_number: when(isSignal, data(signal)),
      signal_name: when(isSignal, data(OUT, program.call("lookup", signal, ...signals))),
      maybe_int: when(program.not(program.any(is(0), hasMeaning, isSignal)), data(code)),
      symbol: choice([is(0), markup(options.success_symbol)], ...(options.map_symbol ? mapped : []), [
        true,
        markup(options.symbol),
      ]),
    },
    styles: {
      style: [
        [success_style !== failure_style && is(0), success_style],
        [true, failure_style],
      ],
    },
  };
}

export const status: ExporterOf<typeof statusSegment> = (program, options) => {
  const { format, pipestatus, pipestatus_format, pipestatus_separator, pipestatus_segment_format = format } = options;
  const inPipeline = (regex: string): string => program.call("matches", program.spaced("pipes"), regex);
  const isPipeline = pipestatus && inPipeline(" ");
  const failed = program.any(
    program.not(program.test(own("status"), "=", 0)),
    program.all(isPipeline, inPipeline("[1-9]")),
  );
  const member = describe(program, own("piped"), options);
  const scope = scopeOf(member.variables, (name) => (name === "style" ? member.styles.style : undefined));
  const pieces: Piece[] = [
    { kind: "nested", source: pipestatus_segment_format, scope },
    when(program.filled(own("more")), { kind: "nested", source: pipestatus_separator, scope }),
  ];
  const each: Piece = {
    kind: "repeated",
    next: program.call("next_status"),
    piece: { kind: "sequence", pieces },
    filled: true,
  };
  const { variables, styles } = describe(program, own("status"), options);
  return {
    shown: options.success_symbol !== "" || failed,
    formats: [
      [isPipeline, pipestatus_format],
      [true, format],
    ],
    variables: { ...variables, pipestatus: when(isPipeline, each) },
    styles,
  };
};
