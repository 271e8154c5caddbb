/** The length past which a text is scanned first, since Bun's time grows with the square of a table's size. */
const HARMLESS_LENGTH = 32_768;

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

/** Parses TOML 1.1. Throws a TomlError that says where and why. */
export function parseToml(text: string): Record<string, unknown> {
  if (text.length > HARMLESS_LENGTH) {
    const { excess } = require<typeof import("./outline.ts")>("./outline.ts").outlineToml(text);
    if (excess) throw new TomlError(excess.reason, excess.line, 1);
  }
  try {
    return Bun.TOML.parse(text) as Record<string, unknown>;
  } catch {
    return require<typeof import("./recovery.ts")>("./recovery.ts").recoverToml(text) as Record<string, unknown>;
  }
}
