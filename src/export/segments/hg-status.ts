import type { hgStatus as segment } from "../../../segments/vcs/hg-status.ts";
import { ownVariable, type Test, type Word } from "../code.ts";
import { CHECKOUT_MARKERS } from "../conditions.ts";
import type { ExporterOf } from "../program.ts";
import { choice, type ScriptValue, scriptData, scriptNested, when } from "../script-value.ts";
import { withUnknownPlaced } from "./git.ts";

/** The letters of `_ep_hg_status` that each symbol counts, in the order of `$all_status`. */
const LETTERS = { conflicted: "U", shelved: "S", missing: "!", dirty: "MAR", untracked: "?" };

export const hgStatus: ExporterOf<typeof segment> = (program, options) => {
  const symbol = (name: string): string => String(options[name]);
  const found = program.call("find_root", ...CHECKOUT_MARKERS.hg);
  const outside = ["hg_root", "hg_known", "hg_changes"].map((name) => program.set(name, ""));
  program.prepare(
    "hg_(root|known|\\w+_count)",
    program.branch([found, [program.set("hg_root", 1), program.call("hg_status")]], [true, outside]),
  );
  const count = (name: string, letters: string): Word =>
    program.result(`hg_${name}_count`, program.call("hg_count", letters));
  const hasAny = (number: Word): Test => program.test(number, "-gt", 0);
  const isUnknown = program.not(program.filled(ownVariable("hg_known")));
  const symbols: Record<string, ScriptValue> = {};
  for (const [name, letters] of Object.entries(LETTERS)) {
    const number = count(name, letters);
    symbols[name] = when(hasAny(number), scriptNested(symbol(name), { count: scriptData(number) }));
  }
  // They need `remote_sync`, which is reported as left out when it is on.
  const remote = { ahead: undefined, behind: undefined, up_to_date: undefined };
  symbols.unknown = when(isUnknown, scriptNested(symbol("unknown")));
  const summary = choice(
    [isUnknown, scriptNested(symbol("summary_unknown"))],
    [hasAny(count("change", "U!MAR?")), scriptNested(symbol("summary_dirty"))],
    [true, scriptNested(symbol("summary_clean"))],
  );
  const all_status: ScriptValue = { kind: "sequence", values: Object.values(symbols) };
  return {
    shown: program.filled(ownVariable("hg_root")),
    variables: withUnknownPlaced(options.format, { ...symbols, ...remote, all_status, summary }),
  };
};
