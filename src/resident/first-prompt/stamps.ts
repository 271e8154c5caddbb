// The files behind a drawing, in a form that zsh can check without starting a process.

import { isDirectory } from "../../system/files/files.ts";
import type { Inputs, Lookup } from "../../system/files/inputs.ts";

/** zsh sees times in whole seconds, so a file proves nothing until the second of its last change is over. */
export const SETTLING_MS = 1050;

function stampOf({ path, seen }: Lookup, time: number): string | undefined {
  if (typeof seen !== "object") return "absent";
  // Other folders change whenever a file in them does, which says nothing of the prompt.
  if (!path.includes("/refs") && isDirectory(path)) return "folder";
  return time - seen.ctimeMs > SETTLING_MS ? `${seen.size}:${Math.floor(seen.ctimeMs / 1000)}` : undefined;
}

/**
 * The call, the path and the stamp of each, with US (0x1f) between them. Nothing when one had only just changed at
 * `time`, which is before they were looked at.
 */
export function stampsOf(inputs: Inputs, time: number): string | undefined {
  const lookups = inputs.toLookups()?.filter(({ call }) => call === "stat" || call === "linkStat");
  const words = lookups?.flatMap((look) => [look.call, look.path, stampOf(look, time)]);
  return words?.every((word) => word && !word.includes("\x1f")) ? words.join("\x1f") : undefined;
}
