import { format, optional, style, TEXT, text } from "../../config/options.ts";
import { bounded } from "../../src/format/evaluate.ts";
import { printable } from "../../src/format/text.ts";
import { userOutputSpans } from "../../src/format/user-output.ts";
import { fromSpans, type Value } from "../../src/format/value.ts";
import { defineSegment } from "../define.ts";
import { starshipShell } from "./starship-shell.ts";

const UNDESCRIBED = "<env_var module>";

export function variableNameOf(segment: string, { variable }: { variable: string | undefined }): string {
  return variable ?? segment.slice("env_var.".length);
}

/** A path, as in PWD, holds names that others chose. It stays text, as does a value with other control characters. */
function withEscapes(value: string): Value {
  if (value.startsWith("/") || !value.includes("\x1b")) return value;
  const spans = userOutputSpans(bounded(value));
  return spans.every(({ kind, text }) => kind === "escape" || printable(text) === text) ? fromSpans(spans) : value;
}

export const envVar = defineSegment({
  name: "env_var",
  about: "The value of an environment variable",
  family: true,
  options: {
    format: format("with [$symbol$env_value]($style) ", "Its format"),
    symbol: format("", "Its symbol"),
    style: style("black bold dimmed", "Its style"),
    variable: optional(TEXT, "The variable to show; unset, the NAME of `[env_var.NAME]`"),
    default: optional(TEXT, "What to show while the variable is not set; unset, the segment is hidden then"),
    description: text(UNDESCRIBED, "What `prompt explain` says of it"),
  },
  variables: {
    env_value: "The value. Its colours and links work, unless it is an absolute path or has other control characters",
  },
  dependsOn: "shell",
  collect: (context, options) => {
    const name = variableNameOf(context.name, options);
    if (!name) return undefined;
    const env = name === "STARSHIP_SHELL" ? { ...context.env, ...starshipShell(context.request) } : context.env;
    const value = (Object.hasOwn(env, name) ? env[name] : undefined) ?? options.default;
    if (value === undefined) return undefined;
    if (options.description !== UNDESCRIBED) context.explain(options.description);
    return { env_value: withEscapes(value) };
  },
});
