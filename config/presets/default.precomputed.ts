import text from "./default.toml" with { type: "text" };

export const DEFAULT_VALUES = Bun.TOML.parse(text) as Record<string, unknown>;
export const DEFAULT_DIGEST: string = Bun.hash(text).toString(36);
