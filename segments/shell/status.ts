import {
  FORMAT,
  flag,
  format,
  INTEGER,
  listOf,
  type OptionsOf,
  oneOf,
  option,
  optional,
  STYLE,
  style,
} from "../../config/options.ts";
import { evaluateText } from "../../src/format/evaluate.ts";
import { markup, nested, sequence, type Variables } from "../../src/format/value.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";

const OUTCOMES = ["success", "failure", "signal", "pipeline_success", "pipeline_failure"] as const;

const options = {
  format: format("[$symbol$status]($style) ", "Its format"),
  symbol: format("❌", "After a failure"),
  success_symbol: format("", "After a success; empty hides the segment then"),
  not_executable_symbol: format("🚫", "With `map_symbol`, for status 126"),
  not_found_symbol: format("🔍", "With `map_symbol`, for status 127"),
  sigint_symbol: format("🧱", "With `map_symbol`, after Ctrl-C"),
  signal_symbol: format("⚡", "With `map_symbol`, after any other signal"),
  style: style("bold red", "Its style"),
  success_style: optional(STYLE, "In place of `style` after a success"),
  failure_style: optional(STYLE, "In place of `style` after a failure"),
  map_symbol: flag(false, "Choose the symbol by the kind of failure"),
  recognize_signal_code: flag(true, "Read a status over 128 as a signal"),
  ignore_statuses: option(listOf(INTEGER), [], "Statuses after which it is hidden, such as 130 for Ctrl-C"),
  show_for: option(
    listOf(oneOf(OUTCOMES)),
    OUTCOMES,
    "The outcomes after which it may show. The two `pipeline_` outcomes apply when a command within a pipeline failed",
  ),
  signal_format: format("$signal_name", "How `$summary` writes a signal"),
  pipestatus: flag(false, "Show the status of each command of a pipeline"),
  pipestatus_separator: format("|", "Between the statuses of a pipeline"),
  pipestatus_format: format(
    "\\[$pipestatus\\] => [$symbol$common_meaning$signal_name$maybe_int]($style) ",
    "In place of `format` after a pipeline",
  ),
  pipestatus_segment_format: optional(FORMAT, "For each command of a pipeline; unset, `format` applies"),
  disabled: OFF_BY_DEFAULT,
};
type Options = OptionsOf<typeof options>;

const SYSEXITS = `USAGE DATAERR NOINPUT NOUSER NOHOST UNAVAILABLE SOFTWARE OSERR OSFILE CANTCREAT IOERR TEMPFAIL
  PROTOCOL NOPERM CONFIG`;
const MEANINGS: Readonly<Record<number, string>> = { 0: "", 1: "ERROR", 2: "USAGE", 126: "NOPERM", 127: "NOTFOUND" };
/** Each system's names for the signals, from number 1 on. */
export const SIGNAL_NAMES = {
  macos: "HUP INT QUIT ILL TRAP IOT EMT FPE KILL BUS SEGV SYS PIPE ALRM TERM URG STOP TSTP CONT CHLD TTIN TTOU",
  linux: "HUP INT QUIT ILL TRAP IOT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN TTOU",
} as const;
const SIGNALS = SIGNAL_NAMES[process.platform === "darwin" ? "macos" : "linux"];

/** A command that a signal ended has this status plus the signal's number. */
export const SIGNAL_BASE = 128;

type SymbolOptions = Readonly<Record<number, Exclude<Extract<keyof Options, `${string}_symbol`>, "map_symbol">>>;
/** With `map_symbol`, the statuses and the signals that have a symbol of their own. */
export const STATUS_SYMBOLS: SymbolOptions = { 126: "not_executable_symbol", 127: "not_found_symbol" };
export const SIGNAL_SYMBOLS: SymbolOptions = { 2: "sigint_symbol" };

export function meaningOf(code: number): string | undefined {
  return MEANINGS[code] ?? SYSEXITS.split(/\s+/)[code - 64];
}

function chooseSymbol(code: number, signal: number | undefined, chosen: Options): string {
  if (code === 0) return chosen.success_symbol;
  if (!chosen.map_symbol) return chosen.symbol;
  const mapped = signal === undefined ? STATUS_SYMBOLS[code] : (SIGNAL_SYMBOLS[signal] ?? "signal_symbol");
  return chosen[mapped ?? "symbol"];
}

function describeStatus(code: number, chosen: Options): Variables {
  const meaning = meaningOf(code);
  const signal = chosen.recognize_signal_code && code > SIGNAL_BASE && code < 256 ? code - SIGNAL_BASE : undefined;
  return {
    status: code,
    int: code,
    hex_status: `0x${(code >>> 0).toString(16).toUpperCase()}`,
    common_meaning: meaning,
    signal_number: signal,
    signal_name: signal && (SIGNALS.split(" ")[signal - 1] ?? signal),
    maybe_int: meaning === undefined && signal === undefined ? code : undefined,
    symbol: markup(chooseSymbol(code, signal, chosen)),
    style: (code === 0 ? chosen.success_style : chosen.failure_style) ?? chosen.style,
  };
}

function nameInSummary(code: number, chosen: Options): string {
  const variables = describeStatus(code, chosen);
  return variables.signal_name ? evaluateText(chosen.signal_format, variables) : String(code);
}

function outcomeOf(code: number, codes: readonly number[]): (typeof OUTCOMES)[number] {
  if (codes.length > 1 && codes.some((each) => each !== 0)) return code === 0 ? "pipeline_success" : "pipeline_failure";
  return code === 0 ? "success" : code > SIGNAL_BASE ? "signal" : "failure";
}

export const status = defineSegment({
  name: "status",
  role: "exit_status",
  about: "The exit status of the last command",
  options,
  variables: {
    status: "The status",
    int: "The same as `status`",
    hex_status: "The status in hexadecimal",
    common_meaning: "Its usual meaning, such as NOTFOUND",
    signal_number: "The signal that ended the command",
    signal_name: "That signal's name, such as INT",
    maybe_int: "The status, when `$common_meaning` and `$signal_name` are both empty",
    pipestatus: "The statuses of a pipeline",
    summary: "The status or signal of each command, as `1|INT`; empty when all succeeded",
  },
  dependsOn: "shell",
  collect: (context, chosen) => {
    const { request } = context;
    if (chosen.ignore_statuses.includes(request.status)) return undefined;
    const outcome = outcomeOf(request.status, request.pipestatus);
    if (!chosen.show_for.includes(outcome)) return void context.explain(`its \`show_for\` leaves out "${outcome}"`);
    const failed = outcome.startsWith("pipeline") ? request.pipestatus : outcome === "success" ? [] : [request.status];
    const summary = failed.map((code) => nameInSummary(code, chosen)).join("|");
    const codes = chosen.pipestatus && request.pipestatus.length > 1 ? request.pipestatus : [];
    if (request.status === 0 && !chosen.success_symbol && codes.every((code) => code === 0)) return undefined;
    const variables = { ...describeStatus(request.status, chosen), summary };
    if (codes.length === 0) return variables;
    const each = chosen.pipestatus_segment_format ?? chosen.format;
    const parts = codes.map((code, index) =>
      nested(each + (index < codes.length - 1 ? chosen.pipestatus_separator : ""), describeStatus(code, chosen)),
    );
    return { ...variables, format: chosen.pipestatus_format, pipestatus: sequence(parts) };
  },
});
