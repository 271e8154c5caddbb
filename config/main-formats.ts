// The two main formats, as they are drawn.
import type { Config } from "./config.ts";

export interface MainFormats {
  left: string;
  right: string;
}

/** An escape, a variable, or one character. */
const TOKEN = /\\.|\$\{[^}]*\}|\$\w+|./gs;

function isVariable(token: string, name: string): boolean {
  return token === `$${name}` || token === `\${${name}}`;
}

/** Takes out of the last lines what stands between a `$fill` and a `$line_break`. One inside brackets stays. */
export function splitAtFills(format: string): MainFormats {
  const start = format.trimEnd().lastIndexOf("\n") + 1;
  const sides = { left: "", right: "" };
  let afterFill: string | undefined;
  let depth = 0;
  for (const { 0: token, index } of format.matchAll(TOKEN)) {
    if (/^[[(]$/.test(token)) depth++;
    else if (/^[\])]$/.test(token)) depth--;
    const isOuter = depth === 0 && index >= start;
    if (isOuter && isVariable(token, "line_break")) {
      if (afterFill !== undefined) sides.right = joined(sides.right, afterFill);
      afterFill = undefined;
    }
    if (isOuter && isVariable(token, "fill")) afterFill ??= "";
    else if (afterFill === undefined) sides.left += token;
    else afterFill += token;
  }
  // A fill on the input line is the user's own choice.
  return afterFill === undefined ? sides : { left: format, right: "" };
}

/** Joins two formats. An empty group keeps a variable at the end of the first from running into text. */
function joined(first: string, second: string): string {
  return /\$\w+$/.test(first) && /^\w/.test(second) ? `${first}()${second}` : first + second;
}

function isOff(config: Config, name: string, toggled: readonly string[]): boolean {
  const segment = config.source.values[name] === undefined ? undefined : config.catalog.find(name);
  return (segment ? config.options(name, segment).disabled : false) !== toggled.includes(name);
}

/**
 * With `line_break` off, a `$fill` would push the cursor to the right edge, so what followed it joins the right prompt.
 * A Starship file draws as it does there.
 */
export function mainFormatsOf(config: Config, toggled: readonly string[] = []): MainFormats {
  const { format, right_format } = config.root;
  if (!isOff(config, "line_break", toggled) || isOff(config, "fill", toggled) || config.source.fromStarship) {
    return { left: format, right: right_format };
  }
  const { left, right } = splitAtFills(format);
  return { left, right: joined(right_format, right) };
}
