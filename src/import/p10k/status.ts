import type { Appearance, Stock } from "./appearance.ts";
import { markup, type Placed } from "./draft.ts";

export function carryStatus(placed: Placed): void {
  const { settings } = placed;
  const isExtended = settings.flag("STATUS_EXTENDED_STATES");
  const isVerbose = settings.flag("STATUS_VERBOSE", true);
  const showsCode = isVerbose && !settings.flag("STATUS_CROSS");
  const good: Stock = { colors: "dark 2", icon: "OK", content: markup(isExtended ? "($summary)" : "") };
  const bad: Stock = showsCode
    ? { colors: "1 226", icon: "CARRIAGE_RETURN", content: markup("($summary)") }
    : { colors: "dark 1", icon: "FAIL", content: [] };
  const outcomes = Object.entries({
    success: "OK",
    failure: "ERROR",
    signal: "ERROR_SIGNAL",
    pipeline_success: "OK_PIPE",
    pipeline_failure: "ERROR_PIPE",
  })
    .map(([outcome, state]) => ({
      outcome,
      isGood: state.startsWith("OK"),
      state: isExtended ? state : state.replace(/_.*/, ""),
    }))
    .filter(
      ({ state, isGood }) =>
        settings.flag(`STATUS_${state}`, true) && (!isGood || isVerbose || settings.flag("STATUS_OK_IN_NON_VERBOSE")),
    )
    .map((each) => ({ ...each, appearance: placed.appearance(each.state, each.isGood ? good : bad) }));
  const failure = outcomes.find(({ isGood }) => !isGood)?.appearance ?? placed.appearance("ERROR", bad);
  const success = outcomes.find(({ isGood }) => isGood)?.appearance ?? placed.appearance("OK", good);
  const signal = outcomes.find(({ outcome }) => outcome === "signal")?.appearance ?? failure;
  // A signal's icon may be the only one that is empty, so the format is made for one that is not.
  const plainFailure = placed.appearance("ERROR", bad);
  const main = [failure, plainFailure, success].find(({ icon }) => icon.length > 0) ?? failure;
  const drawn = {
    ...failure,
    icon: failure === signal ? main.icon : failure.icon.length > 0 ? failure.icon : main.icon,
  };
  const symbolOf = (appearance: Appearance): string => placed.symbolOf(appearance, drawn);
  const usual = symbolOf(outcomes.find(({ outcome }) => outcome.endsWith("failure"))?.appearance ?? failure);
  placed.draw(drawn);
  placed.set({
    show_for: outcomes.map(({ outcome }) => outcome),
    style: placed.styleOf(failure),
    success_style: placed.styleOf(success),
    symbol: usual,
    // An empty one would hide a pipeline's statuses too.
    success_symbol: symbolOf(success) || " ",
    signal_format: settings.flag("STATUS_HIDE_SIGNAME")
      ? "$status"
      : settings.flag("STATUS_VERBOSE_SIGNAME", true)
        ? "SIG$signal_name\\($signal_number\\)"
        : "$signal_name",
    ...(symbolOf(signal) !== usual && {
      map_symbol: true,
      signal_symbol: symbolOf(signal),
      sigint_symbol: symbolOf(signal),
      not_found_symbol: usual,
      not_executable_symbol: usual,
    }),
  });
  for (const { state, isGood, appearance, outcome } of outcomes) {
    const [style, symbol] = isGood ? [placed.styleOf(success), symbolOf(success)] : [placed.styleOf(failure), usual];
    const reason = "all failures have one look, and all successes another";
    if (placed.styleOf(appearance) !== style)
      for (const key of ["FOREGROUND", "BACKGROUND"]) settings.lose(`STATUS_${state}_${key}`, reason);
    if (outcome !== "signal" && symbolOf(appearance) !== symbol)
      settings.lose(`STATUS_${state}_VISUAL_IDENTIFIER_EXPANSION`, reason);
  }
}
