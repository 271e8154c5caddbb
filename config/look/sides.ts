import { parseFormat, variablesIn } from "../../src/format/parse.ts";
import { valueAt } from "../../src/system/documents/documents.ts";
import type { Config } from "../config.ts";
import type { RootOptions } from "../root-options.ts";

const known = new WeakMap<RootOptions, ReadonlyMap<string, boolean>>();
const OF_A_REPOSITORY = /^(git|hg|svn|fossil|jj|pijul|bzr|cvs|darcs|tfvc)(?:_|$)/;

/** For each name in the two main formats, whether it stands on the right: in `right_format`, or after a `$fill`. */
function sidesOf(root: RootOptions): ReadonlyMap<string, boolean> {
  const sides = new Map(variablesIn(parseFormat(root.right_format)).map((name) => [name, true]));
  for (const line of root.format.split(/\n|\$line_break\b/)) {
    let isRight = false;
    for (const [, bare, braced] of line.matchAll(/\\.|\$(?:(\w+)|\{([^}]+)\})/g)) {
      isRight ||= (bare ?? braced) === "fill";
      sides.set(bare ?? braced ?? "", isRight);
    }
  }
  return sides;
}

/** The segments that `$left_extras` stands for, when they are turned on. */
export const LEFT_EXTRAS: readonly string[] = ["os", "root_indicator", "sudo", "shell"];

/** Whether `$vcs` stands for the segment, as far as the config's own `[vcs]` tells. */
function isInVcs({ source }: Config, name: string): boolean {
  const system = OF_A_REPOSITORY.exec(name)?.[1];
  if (!system) return false;
  const [order, modules] = ["order", `${system}_modules`].map((key) => valueAt(source.values, "vcs", key));
  const isLookedFor = String(order ?? system)
    .replace("mercurial", "hg")
    .includes(system);
  return isLookedFor && String(modules ?? name).includes(name);
}

export function isOnRight(config: Config, name: string): boolean {
  const { root } = config;
  const sides = known.get(root) ?? sidesOf(root);
  known.set(root, sides);
  const standIns = [
    name,
    name.split(".")[0],
    isInVcs(config, name) && "vcs",
    "all",
    LEFT_EXTRAS.includes(name) && "left_extras",
    "extras",
  ];
  return sides.get(standIns.find((standIn) => standIn && sides.has(standIn)) || "") ?? false;
}
