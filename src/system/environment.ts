import { isAbsolute, join, resolve } from "./files/paths.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

const XDG_DEFAULTS = { CONFIG: ".config", CACHE: ".cache", DATA: ".local/share" } as const;

/** The home folder. A relative HOME counts as none, since it would resolve inside whatever folder is being visited. */
export function homeFolder(env: Environment): string | undefined {
  return env.HOME && isAbsolute(env.HOME) ? resolve(env.HOME) : undefined;
}

export function xdgFolder(env: Environment, kind: keyof typeof XDG_DEFAULTS): string | undefined {
  const chosen = env[`XDG_${kind}_HOME`];
  if (chosen && isAbsolute(chosen)) return chosen;
  const home = homeFolder(env);
  return home && join(home, XDG_DEFAULTS[kind]);
}

/** Starship's `detect_env_vars`: a name with a leading `!` vetoes, any other name confirms. */
export function detectVariables(
  env: Environment,
  names: readonly string[],
): "vetoed" | "found" | "missing" | "unasked" {
  if (names.some((name) => name.startsWith("!") && env[name.slice(1)] !== undefined)) return "vetoed";
  const wanted = names.filter((name) => !name.startsWith("!"));
  if (wanted.length === 0) return "unasked";
  return wanted.some((name) => env[name] !== undefined) ? "found" : "missing";
}

/** Whether `detect_env_vars` lets a segment show. An empty list does. */
export function allowedByVariables(env: Environment, names: readonly string[]): boolean {
  const verdict = detectVariables(env, names);
  return verdict === "found" || verdict === "unasked";
}
