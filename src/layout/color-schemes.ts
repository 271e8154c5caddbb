// The stock palettes. Each scheme's colours are its authors'; docs/reference/colours.md credits them.
import type { COLOR_SCHEMES } from "../../config/layout-options.ts";

/**
 * The order of a variant's colours. `surface` and `raised` are the backgrounds of neutral blocks. A light variant whose
 * yellow is dark enough for text, and so makes a brown block, ends in a brighter one from the same scheme.
 */
export const ROLES = [
  ...(["background", "surface", "raised", "muted", "text"] as const),
  ...(["red", "orange", "yellow", "green", "cyan", "blue", "purple", "yellow_block"] as const),
];
export type Role = (typeof ROLES)[number];

export const SCHEMES: Readonly<Record<(typeof COLOR_SCHEMES)[number], Record<"dark" | "light", string>>> = {
  // Mocha and Latte.
  catppuccin: {
    dark: "1e1e2e 313244 45475a 9399b2 cdd6f4 f38ba8 fab387 f9e2af a6e3a1 94e2d5 89b4fa cba6f7",
    light: "eff1f5 dce0e8 ccd0da 6c6f85 4c4f69 d20f39 fe640b df8e1d 40a02b 179299 1e66f5 8839ef",
  },
  gruvbox: {
    dark: "282828 3c3836 504945 a89984 ebdbb2 fb4934 fe8019 fabd2f b8bb26 8ec07c 83a598 d3869b",
    light: "fbf1c7 ebdbb2 d5c4a1 7c6f64 3c3836 9d0006 af3a03 b57614 79740e 427b58 076678 8f3f71 fabd2f",
  },
  // Night and Day.
  "tokyo-night": {
    dark: "1a1b26 292e42 3b4261 737aa2 c0caf5 f7768e ff9e64 e0af68 9ece6a 7dcfff 7aa2f7 bb9af7",
    light: "e1e2e7 d0d5e3 c4c8da 6172b0 3760bf f52a65 b15c00 8c6c3e 587539 007197 2e7de9 9854f1 e0af68",
  },
  // Its light form has Snow Storm behind Polar Night, and the same accents.
  nord: {
    dark: "2e3440 3b4252 4c566a d8dee9 eceff4 bf616a d08770 ebcb8b a3be8c 88c0d0 81a1c1 b48ead",
    light: "eceff4 e5e9f0 d8dee9 4c566a 2e3440 bf616a d08770 ebcb8b a3be8c 88c0d0 5e81ac b48ead",
  },
  // Dracula and Alucard. Their purple serves as blue, and their pink as purple, as in their own terminal themes.
  dracula: {
    dark: "282a36 343746 44475a 6272a4 f8f8f2 ff5555 ffb86c f1fa8c 50fa7b 8be9fd bd93f9 ff79c6",
    light: "fffbeb ece9df cfcfde 6c664b 1f1f1f cb3a2a a34d14 846e15 14710a 036a96 644ac9 a3144d f1fa8c",
  },
  solarized: {
    dark: "002b36 073642 586e75 839496 eee8d5 dc322f cb4b16 b58900 859900 2aa198 268bd2 6c71c4",
    light: "fdf6e3 eee8d5 93a1a1 657b83 073642 dc322f cb4b16 b58900 859900 2aa198 268bd2 6c71c4",
  },
};
