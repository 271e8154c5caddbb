// Which side of the prompt a segment stands on, since a `[look]` may draw the two sides differently.
import { leavesIn, parseFormat, variablesIn } from "../../src/format/parse.ts";
import type { Config } from "../config.ts";
import type { RootOptions } from "../root-options.ts";

const known = new WeakMap<RootOptions, ReadonlyMap<string, boolean>>();

/** For each name in the two main formats, whether it stands on the right: in `right_format`, or after a `$fill`. */
function sidesOf(root: RootOptions): ReadonlyMap<string, boolean> {
  const sides = new Map(variablesIn(parseFormat(root.right_format)).map((name) => [name, true]));
  let isRight = false;
  for (const leaf of leavesIn(parseFormat(root.format))) {
    const endsLine = leaf.kind === "text" ? leaf.text.includes("\n") : leaf.name === "line_break";
    if (endsLine) isRight = false;
    else if (leaf.kind === "variable") {
      isRight ||= leaf.name === "fill";
      sides.set(leaf.name, isRight);
    }
  }
  return sides;
}

/** The segments that `$left_extras` stands for when they are turned on, in order. */
export const LEFT_EXTRAS: readonly string[] = ["os", "root_indicator", "sudo", "shell"];

/** The segments that `$vcs` may stand for in this config. */
export function membersOfVcs(config: Config): readonly string[] {
  const vcs = config.catalog.find("vcs");
  const options = vcs && config.options("vcs", vcs);
  return (options && !options.disabled && vcs.members?.(options)) || [];
}

export function isOnRight(config: Config, name: string): boolean {
  const { root } = config;
  const sides = known.get(root) ?? sidesOf(root);
  known.set(root, sides);
  const standIns = [
    name,
    name.split(".")[0],
    sides.has("vcs") && !sides.has(name) && membersOfVcs(config).includes(name) && "vcs",
    "all",
    LEFT_EXTRAS.includes(name) && "left_extras",
    "extras",
  ];
  return sides.get(standIns.find((standIn) => standIn && sides.has(standIn)) || "") ?? false;
}
