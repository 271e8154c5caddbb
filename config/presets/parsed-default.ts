import text from "./default.toml" with { type: "text" };

/** A macro: the default preset is parsed as the executable is built, not at each start. */
export function parsedDefault(): Record<string, unknown> {
  return Bun.TOML.parse(text) as Record<string, unknown>;
}

export function defaultDigest(): string {
  return Bun.hash(text).toString(36);
}
