import { type FormatNode, parseFormat, variablesIn } from "./parse.ts";

/**
 * A format whose variables are segments: either its text, or one segment given by name. A name such as
 * `custom.build (ci)` has no spelling in a format, so a name is never turned into text to be parsed.
 */
export type RootFormat = string | { segment: string };

export function nodesOf(format: RootFormat): readonly FormatNode[] {
  return typeof format === "string" ? parseFormat(format) : [{ kind: "variable", name: format.segment }];
}

/** The segments and groups that a format names, in order. */
export function namesIn(format: RootFormat): readonly string[] {
  return variablesIn(nodesOf(format));
}
