import { LOOK_SYMBOL } from "../../config/layout-options.ts";
import { flag, format, list, style, table } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { detectVariables } from "../../src/system/environment.ts";
import { isRoot, matchesName, userName } from "../../src/system/identity.ts";
import { isOverSsh } from "../../src/system/ssh.ts";
import { defineSegment, showsVariable } from "../define.ts";

function shortHost(context: Context): string {
  const { hostname, shownHost } = require<typeof import("./hostname.ts")>("./hostname.ts");
  return shownHost(context, context.config.options("hostname", hostname) as never).shown;
}

export const username = defineSegment({
  name: "username",
  role: "warning",
  about: "Your user name: as root, over SSH, or when it is not the one that logged in",
  options: {
    format: format("[$user]($style) in ", "Its format"),
    symbol: LOOK_SYMBOL,
    style_root: style("red bold", "`$style` for root"),
    style_user: style("yellow bold", "`$style` for anyone else"),
    show_always: flag(false, "Show it in every shell"),
    detect_env_vars: list([], "Environment variables that show it; one with a leading `!` hides it"),
    aliases: table({}, "What to show in place of a user name"),
    ignore_users: list([], "Globs of user names that are never shown"),
  },
  variables: {
    user: "The user name, or its alias",
    host: "The name of this machine, as `hostname` cuts and aliases it",
  },
  dependsOn: "files",
  collect: (context, options) => {
    const { env, request } = context;
    const detected = detectVariables(env, options.detect_env_vars);
    if (detected === "vetoed") return undefined;
    const user = userName(env);
    const notable = isRoot() || isOverSsh(request) || (env.LOGNAME ?? user) !== user;
    if (!(notable || options.show_always || detected === "found")) return undefined;
    if (matchesName(user, options.ignore_users)) return undefined;
    return {
      user: options.aliases[user] ?? user,
      host: showsVariable(options, "host") ? shortHost(context) : undefined,
      style: isRoot() ? options.style_root : options.style_user,
    };
  },
});
