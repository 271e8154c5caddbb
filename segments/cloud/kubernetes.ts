import {
  FORMAT,
  format,
  list,
  listOf,
  type OptionsOf,
  option,
  optional,
  recordOf,
  STYLE,
  style,
  TEXT,
  table,
  text,
} from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { markup, type Variables } from "../../src/format/value.ts";
import { allowedByVariables } from "../../src/system/environment.ts";
import { messageOf } from "../../src/system/errors.ts";
import { matchesAny } from "../../src/system/glob.ts";
import { type Collected, defineSegment, detection, hasDetection, OFF_BY_DEFAULT } from "../define.ts";
import type { KubeContext } from "./kubeconfig.ts";

const RULE = {
  context_pattern: text("", "A context's name, or a regular expression for the whole of it"),
  user_pattern: optional(TEXT, "The same for the user; unset, any user matches"),
  context_alias: optional(TEXT, "What to show for the context; `$1` and `$name` are the pattern's groups"),
  user_alias: optional(TEXT, "The same for the user"),
  symbol: optional(FORMAT, "In place of the segment's symbol"),
  style: optional(STYLE, "In place of the segment's style"),
};

const options = {
  format: format("[$symbol$context( \\($namespace\\))]($style) in ", "Its format"),
  symbol: format("☸ ", "Its symbol"),
  style: style("cyan bold", "Its style"),
  contexts: option(
    listOf(recordOf(RULE)),
    [],
    "Aliases, symbols and styles by context; the first that matches applies",
  ),
  context_aliases: table({}, "What to show for a context, by name or regular expression; applied after `contexts`"),
  user_aliases: table({}, "The same for a user"),
  only_contexts: list([], "Show it only for a context whose name, before any alias, matches one of these globs"),
  ignore_contexts: list([], "Hide it for a context whose name matches one of these globs"),
  ignore_namespaces: list([], "Namespaces for which `$namespace` is empty, such as `default`"),
  ...detection({}),
  detect_env_vars: list([], "With no other `detect_*` set, show it only when one of these variables is set"),
  disabled: OFF_BY_DEFAULT,
};
type Options = OptionsOf<typeof options>;

const CLOUD_CLUSTER = /^(?:gke_[^_]+_[a-z]+-[^_]+_|arn:aws[a-z-]*:eks:[^:]+:\d+:cluster\/)(.+)$/;

/** The alias of a name that the pattern matches, or the name itself when there is none; nothing for no match. */
function rename(context: Context, name: string | undefined, pattern: string, alias?: string): string | undefined {
  if (name === undefined) return undefined;
  if (name === pattern) return alias ?? name;
  const { compilePattern } = require<
    typeof import("../../src/system/regex/pattern.ts")
  >("../../src/system/regex/pattern.ts");
  try {
    return compilePattern(`^${pattern}$`).replace(name, alias ?? "$0");
  } catch (error) {
    context.explain(messageOf(error));
    return undefined;
  }
}

function applyAliases(
  context: Context,
  name: string | undefined,
  aliases: Options["user_aliases"],
): string | undefined {
  if (name === undefined) return undefined;
  if (name in aliases) return aliases[name];
  for (const [pattern, alias] of Object.entries(aliases)) {
    const renamed = rename(context, name, pattern, alias);
    if (renamed !== undefined) return renamed;
  }
  return name;
}

function applyRules(
  context: Context,
  current: KubeContext,
  rules: Options["contexts"],
): KubeContext & Pick<Partial<Options>, "symbol" | "style"> {
  for (const { context_pattern, context_alias, user_pattern, user_alias, symbol, style } of rules) {
    const name = rename(context, current.name, context_pattern, context_alias);
    if (name === undefined) continue;
    if (user_pattern === undefined) return { name, user: user_alias ?? current.user, symbol, style };
    const user = rename(context, current.user, user_pattern, user_alias);
    if (user !== undefined) return { name, user, symbol, style };
  }
  return current;
}

function describeContext(context: Context, chosen: Options): Variables | undefined {
  const { currentKubeContext } = require<typeof import("./kubeconfig.ts")>("./kubeconfig.ts");
  const current = currentKubeContext(context);
  if (!current) return undefined;
  const isLeftOut = chosen.only_contexts.length > 0 && !matchesAny(chosen.only_contexts, current.name);
  if (isLeftOut || matchesAny(chosen.ignore_contexts, current.name)) {
    context.explain(
      `the context ${current.name} is ${isLeftOut ? "outside its `only_contexts`" : "in its `ignore_contexts`"}`,
    );
    return undefined;
  }
  const shown = applyRules(context, current, chosen.contexts);
  return {
    context: applyAliases(context, shown.name, chosen.context_aliases),
    user: applyAliases(context, shown.user, chosen.user_aliases),
    namespace: chosen.ignore_namespaces.includes(current.namespace ?? "") ? undefined : current.namespace,
    cloud_cluster: CLOUD_CLUSTER.exec(current.cluster ?? "")?.[1],
    cluster: current.cluster,
    symbol: markup(shown.symbol ?? chosen.symbol),
    style: shown.style ?? chosen.style,
  };
}

export const kubernetes = defineSegment({
  name: "kubernetes",
  role: "warning",
  about: "The current Kubernetes context",
  options,
  variables: {
    context: "The context",
    namespace: "Its namespace",
    user: "Its user",
    cluster: "Its cluster",
    cloud_cluster: "The cluster's own name, without the project and zone that GKE and EKS put before it",
  },
  dependsOn: "files",
  collect: async (context, chosen): Promise<Collected> => {
    const applies = hasDetection(chosen)
      ? await context.detects(chosen)
      : allowedByVariables(context.env, chosen.detect_env_vars);
    return applies ? describeContext(context, chosen) : undefined;
  },
});
