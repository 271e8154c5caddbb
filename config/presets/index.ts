import defaultPreset from "./default.toml" with { type: "text" };

/** The TOML of each shipped preset. */
export const PRESETS: Readonly<Record<string, string>> = {
  default: defaultPreset,
};
