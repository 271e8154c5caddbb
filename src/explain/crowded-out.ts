// What brings back a segment that was dropped to fit the width. Each remedy is tried before it is advised.
import type { Config } from "../../config/config.ts";
import { parseConfigText } from "../../config/document.ts";
import { flatten, type Layer } from "../../config/layers.ts";
import type { Render } from "../engine/render.ts";
import { type Advice, setCommand } from "../notes/review.ts";
import { valueAt } from "../system/documents/documents.ts";
import type { Table } from "../system/documents/tables.ts";
import { unlessOverridden } from "./overridden.ts";

const HIGH_PRIORITY = 100;

interface Change {
  path: readonly string[];
  value: number | boolean;
  reason: string;
}

/** The config as it would be with the changes in the user's own file. */
function withChanges(config: Config, changes: readonly Change[]): Config {
  const layers = changes.map(({ path, value }): Layer => {
    const values = path.reduceRight<unknown>((inner, key) => ({ [key]: inner }), value) as Table;
    return { document: parseConfigText("a trial", ""), prefix: [], values };
  });
  return config.derive(flatten([...config.source.applied, ...layers]));
}

/** `path` is the segment's table, and `showsUnder` says whether a config would draw the segment. */
export async function remediesForCrowding(
  path: readonly string[],
  { config, request, jobs, composers }: Render,
  showsUnder: (config: Config) => Promise<boolean>,
): Promise<Advice[]> {
  const priorities = [...jobs.map((job) => job.options), ...composers.values()].map(({ priority }) => priority);
  const raise: Change = {
    path: [...path, "priority"],
    value: Math.max(HIGH_PRIORITY, ...priorities.map((priority) => priority + 1)),
    reason: "a higher `priority` would keep it",
  };
  const keepRight: Change = {
    path: ["hide_right_first"],
    value: false,
    reason: "`hide_right_first` makes the right side go first",
  };
  const insist: Change = { path: [...path, "essential"], value: true, reason: "its `essential` is false" };
  const trials = [
    ...(config.root.hide_right_first ? [[keepRight]] : []),
    ...(valueAt(config.source.values, ...insist.path) === false ? [[insist], [insist, raise]] : [[raise]]),
  ];
  const dropped = `it is dropped to fit ${request.width} columns`;
  for (const changes of trials) {
    if (!(await showsUnder(withChanges(config, changes)))) continue;
    return changes.map(({ path, value, reason }) => {
      const advice = { message: `${dropped}; ${reason}`, command: setCommand(path, String(value)) };
      return unlessOverridden(advice, path, config);
    });
  }
  return [{ message: `${dropped}, whatever its \`priority\`; widen the terminal, or give it a line with more room` }];
}
