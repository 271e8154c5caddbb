// Paths in a cell of 9 by 20, for what a reader's fonts would lack or draw badly: icons, block edges and box lines.

/** Eight teeth around a hole. */
const GEAR = `M${Array.from({ length: 32 }, (_, step) => {
  const [angle, radius] = [(step * Math.PI) / 16, step % 4 < 2 ? 5.8 : 4.2];
  return `${(5.5 + radius * Math.cos(angle)).toFixed(1)} ${(10 + radius * Math.sin(angle)).toFixed(1)}`;
}).join("L")}zM5.5 8a2 2 0 1 0 .01 0z`;

/** How much of its cell each shade covers. */
export const SHADES: Readonly<Record<string, number>> = { "░": 0.25, "▒": 0.5, "▓": 0.75 };

interface BlockEnd {
  /** From the top of its flat side to the bottom. */
  outline: string;
  /** The neighbouring cell that its flat side faces. */
  blockAt: -1 | 1;
  /** The way back to the top through that cell. */
  overlap: string;
}

const AFTER_BLOCK = { blockAt: -1, overlap: "L-3 19V1" } as const;
const BEFORE_BLOCK = { blockAt: 1, overlap: "L12 19V1" } as const;

export const BLOCK_ENDS: Readonly<Record<string, BlockEnd>> = {
  "\ue0b0": { outline: "M0 0L9 10L0 20", ...AFTER_BLOCK },
  "\ue0b2": { outline: "M9 0L0 10L9 20", ...BEFORE_BLOCK },
  "\ue0b4": { outline: "M0 0A9 10 0 0 1 0 20", ...AFTER_BLOCK },
  "\ue0b6": { outline: "M9 0A9 10 0 0 0 9 20", ...BEFORE_BLOCK },
};

export const SOLIDS: Readonly<Record<string, string>> = {
  // A folder, an hourglass, a gear and a cloud, which spill into the next cell as a Nerd Font's icons do.
  "\uf07c": "M0 5h4l1.5 1.5H11V8H2.5L0 13zM3.2 9H13.5L10.5 15H0.2z",
  "\uf252": "M1 4h9v1.5H9Q9 8.5 6.5 10Q9 11.5 9 14.5h1V16H1v-1.5h1Q2 11.5 4.5 10Q2 8.5 2 5.5H1z",
  "\uf013": GEAR,
  "\uf270": "M3 14.5a3 3 0 0 1-.3-6a3.8 3.8 0 0 1 7.3-.6a3.3 3.3 0 0 1-.3 6.6z",
};
export const STROKES: Readonly<Record<string, string>> = {
  "\ue0b1": "M1 1L8 10L1 19",
  "\ue0b3": "M8 1L1 10L8 19",
  "\ue0a0": "M2.5 3V17M7 5V8Q7 11 2.5 13",
  "\ue718": "M5.5 4.5l5 2.8v5.4l-5 2.8l-5-2.8V7.3zM3.5 12.5v-5l4 5v-5",
  "\uf1d3":
    "M2 6.5V13.5M9 8.5Q9 11.5 2 12M2 3.5a1.5 1.5 0 1 0 .01 0M2 13.5a1.5 1.5 0 1 0 .01 0M9 5.5a1.5 1.5 0 1 0 .01 0",
};

/** Relative to the cell's corner, so that they can be joined into one path. */
export const BOX_LINES: Readonly<Record<string, (width: number) => string>> = {
  "─": (width) => `m0 10h${width}`,
  "│": () => "m4.5 0v20",
  "╭": () => "m9 10q-4.5 0-4.5 5v5",
  "╮": () => "m0 10q4.5 0 4.5 5v5",
  "╰": () => "m9 10q-4.5 0-4.5-5v-5",
  "╯": () => "m0 10q4.5 0 4.5-5v-5",
  "├": () => "m4.5 0v20m0-10h4.5",
  "┤": () => "m4.5 0v20m0-10h-4.5",
};
