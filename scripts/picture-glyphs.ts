// Paths in a cell of 9 by 20, for what a reader's fonts would lack or draw badly: icons, block edges and box lines.

/** Eight teeth around a hole. */
const GEAR = `M${Array.from({ length: 32 }, (_, step) => {
  const [angle, radius] = [(step * Math.PI) / 16, step % 4 < 2 ? 5.8 : 4.2];
  return `${(5.5 + radius * Math.cos(angle)).toFixed(1)} ${(10 + radius * Math.sin(angle)).toFixed(1)}`;
}).join("L")}zM5.5 8a2 2 0 1 0 .01 0z`;

/** How much of its cell each shade covers. */
export const SHADES: Readonly<Record<string, number>> = { "░": 0.25, "▒": 0.5, "▓": 0.75 };

export const SOLIDS: Readonly<Record<string, string>> = {
  "\ue0b0": "M0 0L9 10L0 20z",
  "\ue0b2": "M9 0L0 10L9 20z",
  "\ue0b4": "M0 0A9 10 0 0 1 0 20z",
  "\ue0b6": "M9 0A9 10 0 0 0 9 20z",
  // A folder, an hourglass and a gear, which spill into the next cell as a Nerd Font's icons do.
  "\uf07c": "M0 5h4l1.5 1.5H11V8H2.5L0 13zM3.2 9H13.5L10.5 15H0.2z",
  "\uf252": "M1 4h9v1.5H9Q9 8.5 6.5 10Q9 11.5 9 14.5h1V16H1v-1.5h1Q2 11.5 4.5 10Q2 8.5 2 5.5H1z",
  "\uf013": GEAR,
};
export const STROKES: Readonly<Record<string, string>> = {
  "\ue0b1": "M1 1L8 10L1 19",
  "\ue0b3": "M8 1L1 10L8 19",
  "\ue0a0": "M2.5 3V17M7 5V8Q7 11 2.5 13",
  "\uf1d3":
    "M2 6.5V13.5M9 8.5Q9 11.5 2 12M2 3.5a1.5 1.5 0 1 0 .01 0M2 13.5a1.5 1.5 0 1 0 .01 0M9 5.5a1.5 1.5 0 1 0 .01 0",
  "─": "M0 10H9",
  "│": "M4.5 0V20",
  "╭": "M9 10Q4.5 10 4.5 15V20",
  "╮": "M0 10Q4.5 10 4.5 15V20",
  "╰": "M9 10Q4.5 10 4.5 5V0",
  "╯": "M0 10Q4.5 10 4.5 5V0",
  "├": "M4.5 0V20M4.5 10H9",
  "┤": "M4.5 0V20M0 10H4.5",
};
