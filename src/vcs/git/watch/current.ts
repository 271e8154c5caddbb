import type { Context } from "../../../context/context.ts";
import { hold } from "../../../context/held-resources.ts";
import { linkStat } from "../../../system/files.ts";
import { locateRepository } from "../locate.ts";
import { Tracker } from "./tracker.ts";

let current: { key: string; tracker: Tracker } | undefined;

/** The inode tells a work tree from another that took its path. */
function keyOf(context: Context): string {
  return context.once("git tracker", () => {
    const top = locateRepository(context).repository?.workTree;
    const { watch, watch_limit } = context.config.root.git;
    return `${top}\0${top && linkStat(top)?.ino}\0${watch}\0${watch_limit}`;
  });
}

/** The tracker of this work tree. There is one at a time, dropped at the first prompt anywhere else. */
export function trackerFor(context: Context, top: string): Tracker {
  const key = keyOf(context);
  if (current?.key === key) return current.tracker;
  current?.tracker.close();
  const own = { key, tracker: new Tracker(top) };
  current = own;
  hold({
    isStillWanted: (next) => current === own && keyOf(next) === key,
    release: () => {
      own.tracker.close();
      if (current === own) current = undefined;
    },
  });
  return own.tracker;
}
