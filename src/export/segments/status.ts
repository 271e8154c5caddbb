import {
  meaningOf,
  SIGNAL_BASE,
  SIGNAL_NAMES,
  SIGNAL_SYMBOLS,
  STATUS_SYMBOLS,
  type status as statusSegment,
} from "../../../segments/shell/status.ts";
import { type Case, OUT, ownVariable, type Word } from "../code.ts";
import type { Exported, ExporterOf, OptionsIn, Program } from "../program.ts";
import { choice, resolverOf, type ScriptValue, scriptData, scriptMarkup, when } from "../script-value.ts";

type Options = OptionsIn<typeof statusSegment>;

function describe(program: Program, code: Word, options: Options): Required<Pick<Exported, "variables" | "styles">> {
  const is = (value: number): string => program.test(code, "=", value);
  const meanings = Array.from({ length: SIGNAL_BASE }, (_, each) => [each, meaningOf(each) ?? ""] as const).filter(
    ([, name]) => name,
  );
  const hasMeaning = program.call("matches", code, `^(${meanings.map(([each]) => each).join("|")})$`);
  const isSignal = options.recognize_signal_code && program.test(code, "-gt", SIGNAL_BASE);
  const signal = program.minus(code, SIGNAL_BASE);
  const nameAmong = (names: string): ScriptValue =>
    scriptData(OUT, program.call("lookup", signal, ...names.split(" ").flatMap((name, index) => [index + 1, name])));
  // The script may run on another system than the one that wrote it.
  const signalName = choice(
    [program.call("is_macos"), nameAmong(SIGNAL_NAMES.macos)],
    [true, nameAmong(SIGNAL_NAMES.linux)],
  );
  const mapped: Case<ScriptValue>[] = [
    ...Object.entries(STATUS_SYMBOLS).map(
      ([status, key]): Case<ScriptValue> => [is(Number(status)), scriptMarkup(options[key])],
    ),
    ...Object.entries(SIGNAL_SYMBOLS).map(
      ([number, key]): Case<ScriptValue> => [
        program.all(isSignal, is(SIGNAL_BASE + Number(number))),
        scriptMarkup(options[key]),
      ],
    ),
    [isSignal, scriptMarkup(options.signal_symbol)],
  ];
  const { style, success_style = style, failure_style = style } = options;
  return {
    variables: {
      status: scriptData(code),
      int: scriptData(code),
      hex_status: scriptData(OUT, program.call("hexadecimal", code)),
      common_meaning: when(hasMeaning, scriptData(OUT, program.call("lookup", code, ...meanings.flat()))),
      signal_number: when(isSignal, scriptData(signal)),
      signal_name: when(isSignal, signalName),
      maybe_int: when(program.not(program.any(is(0), hasMeaning, isSignal)), scriptData(code)),
      symbol: choice([is(0), scriptMarkup(options.success_symbol)], ...(options.map_symbol ? mapped : []), [
        true,
        scriptMarkup(options.symbol),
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
    program.not(program.test(ownVariable("status"), "=", 0)),
    program.all(isPipeline, inPipeline("[1-9]")),
  );
  const ignored = options.ignore_statuses.map((code) => program.test(ownVariable("status"), "=", code));
  const member = describe(program, ownVariable("piped"), options);
  const resolver = resolverOf(member.variables, (name) => (name === "style" ? member.styles.style : undefined));
  const values: ScriptValue[] = [
    { kind: "nested", source: pipestatus_segment_format, resolver },
    when(program.filled(ownVariable("more")), { kind: "nested", source: pipestatus_separator, resolver }),
  ];
  const each: ScriptValue = {
    kind: "repeated",
    next: program.call("next_status"),
    value: { kind: "sequence", values },
    filled: true,
  };
  const { variables, styles } = describe(program, ownVariable("status"), options);
  return {
    shown: program.all(options.success_symbol !== "" || failed, program.not(program.any(...ignored))),
    formats: [
      [isPipeline, pipestatus_format],
      [true, format],
    ],
    variables: { ...variables, pipestatus: when(isPipeline, each) },
    styles,
  };
};
