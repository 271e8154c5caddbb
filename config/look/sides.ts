import { parseFormat, variablesIn } from "../../src/format/parse.ts";
import type { RootOptions } from "../root-options.ts";

const known = new WeakMap<RootOptions, ReadonlyMap<string, boolean>>();
const OF_A_REPOSITORY = /^(git|hg|svn|fossil|jj|pijul|bzr|cvs|darcs)_|^tfvc$/;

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

export function isOnRight(root: RootOptions, name: string): boolean {
  const sides = known.get(root) ?? sidesOf(root);
  known.set(root, sides);
  const standIns = [
    name,
    name.split(".")[0],
    OF_A_REPOSITORY.test(name) && "vcs",
    "all",
    LEFT_EXTRAS.includes(name) && "left_extras",
    "extras",
  ];
  return sides.get(standIns.find((standIn) => standIn && sides.has(standIn)) || "") ?? false;
}
