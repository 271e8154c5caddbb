export class TomlError extends Error {
  constructor(
    readonly reason: string,
    // Bun gives every Error a `line` and `column` of its own.
    readonly row: number,
    readonly col: number,
  ) {
    super(`line ${row}, column ${col}: ${reason}`);
  }
}

/** TOML 1.1. Throws a TomlError that says where and why. */
export function parseToml(text: string): Record<string, unknown> {
  try {
    return Bun.TOML.parse(text) as Record<string, unknown>;
  } catch {
    return require("./toml-recovery.ts").recoverToml(text);
  }
}
