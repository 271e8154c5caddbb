import type { Config } from "../../config/config.ts";
import { FORMAT } from "../../config/options.ts";
import { styleReaderFor } from "../../config/terminal.ts";
import { findSegment, segmentNames } from "../../segments/index.ts";
import { widthOf } from "../console/say.ts";
import { evaluate } from "../format/evaluate.ts";
import type { Span } from "../format/span.ts";
import type { Environment } from "../system/environment.ts";
import { type Page, pad } from "./page.ts";

export interface LegendEntry {
  segment: string;
  option: string;
  spans: Span[];
  meaning: string;
}

const WIDEST_SYMBOL = 14;

/** Every symbol that a segment can show, as this config draws it, with N for a number. */
export function legendOf(config: Config, env: Environment): LegendEntry[] {
  const readStyle = styleReaderFor(config, env);
  return segmentNames().flatMap((name) => {
    const segment = findSegment(name);
    if (!segment?.legend) return [];
    const options = config.options(name, segment);
    const draw = (option: string): Span[] => {
      const source = String(options[option] ?? "");
      if (segment.options[option]?.type !== FORMAT) return [{ kind: "data", text: source }];
      return evaluate(source, {
        variable: (variable) => (/count|number/.test(variable) ? "N" : variable.toUpperCase()),
        styleVariable: (key) => (typeof options[key] === "string" ? options[key] : undefined),
        readStyle,
      });
    };
    return Object.entries(segment.legend).map(([option, meaning]) => ({
      segment: name,
      option,
      meaning,
      spans: draw(option),
    }));
  });
}

export function writeLegend(page: Page, entries: readonly LegendEntry[]): void {
  const { colors } = page;
  for (const [index, [segment, group]] of [...Map.groupBy(entries, (entry) => entry.segment)].entries()) {
    if (index > 0) page.add();
    page.add(colors.bold(segment));
    const samples = group.map((entry) => page.sample(entry.spans) || colors.dim("none"));
    const width = Math.min(WIDEST_SYMBOL, Math.max(...samples.map(widthOf)));
    for (const [row, { option, meaning }] of group.entries()) {
      const sample = samples[row] ?? "";
      const fits = widthOf(sample) <= width;
      if (!fits) page.add(sample, "  ");
      page.add(`${meaning} ${colors.dim(`(${option})`)}`, `  ${pad(fits ? sample : "", width)}  `);
    }
  }
}
