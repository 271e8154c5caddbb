// Advice on giving a segment a place in the prompt.
import type { Config } from "../../config/config.ts";
import { segmentIn } from "../../segments/index.ts";
import { canBeExtra, placedSegments } from "../engine/placement.ts";
import { spellVariable } from "../format/parse.ts";
import { type Advice, CURRENT_FORMAT, setCommand } from "./review.ts";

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

const isRetypable = (format: string): boolean => format.length <= LONGEST_TO_RETYPE && !/\p{Cc}/u.test(format);

/** The key that advice puts a segment in. The right prompt has only one line, and nothing is typed after it. */
export function formatKeyFor(config: Config, name: string): "format" | "right_format" {
  const role = segmentIn(config, name)?.role;
  const shapesLines = name === "fill" || name === "line_break" || role === "multiline";
  return shapesLines || role === "prompt_character" ? "format" : "right_format";
}

/** A command that puts the segment in `format`, where its place there is evident. */
function commandToShape(format: string, name: string): string | undefined {
  if (name === "character") {
    const whole = `${format}$character`;
    if (isRetypable(whole)) return setCommand(["format"], whole);
    // A preset's long format is not in the user's file, so an editor would not help.
    return format.endsWith("\n") ? undefined : `prompt config set format "${CURRENT_FORMAT}"'$character'`;
  }
  const next = name === "fill" ? "$line_break" : name === "line_break" ? "$character" : undefined;
  const at = next ? format.lastIndexOf(next) : -1;
  const changed = `${format.slice(0, at)}$${name}${format.slice(at)}`;
  return at >= 0 && isRetypable(changed) ? setCommand(["format"], changed) : undefined;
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
  if (formatKeyFor(config, name) === "format") {
    return { message: `no format names it; add ${variable} to \`format\``, command: commandToShape(root.format, name) };
  }
  const format =
    (/^\w/.test(root.right_format) ? variable.replace(/^\$(\w+)$/, "$${$1}") : variable) + root.right_format;
  return {
    message: `no format names it; add ${variable} to \`format\` or \`right_format\``,
    command: isRetypable(format) ? setCommand(["right_format"], format) : undefined,
  };
}
