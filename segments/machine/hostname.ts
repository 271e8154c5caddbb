import { LOOK_SYMBOL } from "../../config/layout-options.ts";
import { flag, format, list, style, table, text } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { markup } from "../../src/format/value.ts";
import { allowedByVariables } from "../../src/system/environment.ts";
import { hostName, matchesName } from "../../src/system/identity.ts";
import { isOverSsh } from "../../src/system/ssh.ts";
import { defineSegment } from "../define.ts";

export function shownHost(
  context: Context,
  options: { trim_at: string; aliases: Readonly<Record<string, string>> },
): Record<"whole" | "cut" | "shown", string> {
  const whole = hostName();
  context.validWhile(() => hostName() === whole);
  const cut = options.trim_at ? (whole.split(options.trim_at)[0] ?? whole) : whole;
  return { whole, cut, shown: options.aliases[cut] ?? cut };
}

export const hostname = defineSegment({
  name: "hostname",
  role: "warning",
  about: "The name of this machine, by default only over SSH",
  options: {
    format: format("[$ssh_symbol$hostname]($style) in ", "Its format"),
    symbol: LOOK_SYMBOL,
    style: style("green dimmed bold", "Its style"),
    ssh_only: flag(true, "Show it only over SSH"),
    ssh_symbol: format("🌐 ", "Shown over SSH"),
    trim_at: text(".", "Cut the name where this first appears; empty keeps it whole"),
    detect_env_vars: list([], "Show it only with one of these environment variables; one with a leading `!` hides it"),
    aliases: table({}, "What to show in place of a name, after it is cut"),
    ignore_hosts: list([], "Globs of host names, whole or cut, that are never shown"),
  },
  variables: { hostname: "The name, or its alias", ssh_symbol: "The option of that name, over SSH" },
  dependsOn: "files",
  collect: (context, options) => {
    const { env } = context;
    const remote = isOverSsh(context.request);
    if (options.ssh_only && !remote) return undefined;
    if (!allowedByVariables(env, options.detect_env_vars)) return undefined;
    const { whole, cut, shown } = shownHost(context, options);
    if ([whole, cut].some((name) => matchesName(name, options.ignore_hosts))) return undefined;
    return { hostname: shown, ssh_symbol: remote ? markup(options.ssh_symbol) : undefined };
  },
});
