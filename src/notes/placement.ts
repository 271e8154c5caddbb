// Advice on giving a segment a place in the prompt.
import type { Config } from "../../config/config.ts";
import { canBeExtra, placedSegments } from "../engine/placement.ts";
import { spellVariable } from "../format/parse.ts";
import { type Advice, setCommand } from "./review.ts";

/** The longest format that advice puts in a command. A longer one is better changed in an editor. */
const LONGEST_TO_RETYPE = 100;

/** How to name a segment in a format. One whose name no format can hold is placed through its family, as `$custom`. */
export function variableFor(name: string): string {
  return spellVariable(name) ?? `$${name.split(".")[0]}`;
}

/** Whether turning the segment on would place it. `$extras` leaves out one that any format names. */
export function isLeftToExtras(config: Config, name: string): boolean {
  const placed = placedSegments(config);
  return placed.has("extras") && !placed.has(name) && canBeExtra(config, name);
}

export function adviceToPlace(config: Config, name: string): Advice {
  if (isLeftToExtras(config, name)) {
    return {
      message: "no format names it, so it shows only once you turn it on",
      command: setCommand([name, "disabled"], "false"),
    };
  }
  const { root } = config;
  const variable = variableFor(name);
  const format =
    (/^\w/.test(root.right_format) ? variable.replace(/^\$(\w+)$/, "$${$1}") : variable) + root.right_format;
  const isRetypable = format.length <= LONGEST_TO_RETYPE && !/\p{Cc}/u.test(format);
  return {
    message: `no format names it; add ${variable} to \`format\` or \`right_format\``,
    command: isRetypable ? setCommand(["right_format"], format) : undefined,
  };
}
