// What the reference has to say of a segment, and which of that other segments share.
import type { Segment } from "../../segments/define.ts";
import { findSegment } from "../../segments/index.ts";
import { type OptionRow, optionRows } from "./option-rows.ts";
import type { Topic } from "./topic.ts";

export type Variable = readonly [name: string, about: string];

export interface Details {
  options: OptionRow[];
  variables: Variable[];
}

export interface Entry extends Details {
  segment: Segment;
  /** Variables that hold the option of the same name, whose row says when. */
  marks: Variable[];
}

/** A description that adds nothing to the one among the common options. */
const USUAL_MEANING = /^(Its (format|symbol|style)$|Its symbol, under|(File|Folder) \w+ that show it)/;
const MARK = /^Its (option|symbol), (which may use `\$count`, )?when/;
/** What this many segments of a page have in common is said once, for the whole page. */
const SHARED_BY = 3;

export function isUsual({ about }: OptionRow): boolean {
  return USUAL_MEANING.test(about);
}

export function entriesOf(topic: Topic): Entry[] {
  return Object.keys(topic.examples)
    .flatMap((name) => findSegment(name) ?? [])
    .map((segment) => {
      const options = optionRows(segment.options).filter(({ key }) => key !== "disabled");
      const { marks = [], variables = [] } = Object.groupBy(Object.entries(segment.variables), ([, about]) =>
        MARK.test(about) ? "marks" : "variables",
      );
      return { segment, options, variables, marks };
    });
}

/** For each name, its commonest description, if enough segments have that one. */
function commonest<T>(items: readonly T[], nameOf: (item: T) => string): T[] {
  return [...Map.groupBy(items, nameOf).values()].flatMap((named) => {
    const groups = [...Map.groupBy(named, (item) => JSON.stringify(item)).values()];
    const [alike = []] = groups.sort((a, b) => b.length - a.length);
    return alike.length >= SHARED_BY ? alike.slice(0, 1) : [];
  });
}

export function sharedAmong(entries: readonly Entry[]): Details {
  const options = entries.flatMap((entry) => entry.options.filter((row) => !isUsual(row) || row.key === "format"));
  const variables = entries.flatMap((entry) => entry.variables);
  return { options: commonest(options, ({ key }) => key), variables: commonest(variables, ([name]) => name) };
}
