// Programs that start a shell inside themselves, and leave a variable in it.
import { format, style } from "../../config/options.ts";
import { defineSegment, type Segment } from "../define.ts";

interface Row {
  title: string;
  variables: readonly string[];
  /** The variable counts how many of the program are nested. */
  hasLevel?: boolean;
  symbol: string;
  style: string;
}

const ROWS = {
  chezmoi_shell: { title: "chezmoi", variables: ["CHEZMOI"], symbol: "chezmoi", style: "blue" },
  lf: { title: "lf", variables: ["LF_LEVEL"], hasLevel: true, symbol: "lf ", style: "cyan" },
  midnight_commander: {
    title: "Midnight Commander",
    variables: ["MC_TMPDIR", "MC_SID"],
    symbol: "mc",
    style: "yellow",
  },
  nnn: { title: "nnn", variables: ["NNNLVL"], hasLevel: true, symbol: "nnn ", style: "cyan" },
  ranger: { title: "ranger", variables: ["RANGER_LEVEL"], hasLevel: true, symbol: "ranger ", style: "yellow" },
  vim_shell: { title: "Vim or Neovim", variables: ["VIMRUNTIME", "NVIM"], symbol: "vim", style: "green" },
  xplr: { title: "xplr", variables: ["XPLR_PID"], symbol: "xplr", style: "cyan" },
  yazi: { title: "Yazi", variables: ["YAZI_LEVEL"], hasLevel: true, symbol: "yazi ", style: "yellow" },
} as const satisfies Record<string, Row>;

export function innerShellSegment(name: keyof typeof ROWS): Segment {
  const row: Row = ROWS[name];
  return defineSegment({
    name,
    about: `A mark in a shell that ${row.title} started`,
    options: {
      format: format(`[$symbol${row.hasLevel ? "$level" : ""}]($style) `, "Its format"),
      symbol: format(row.symbol, "Its symbol"),
      style: style(row.style, "Its style"),
    },
    variables: row.hasLevel ? { level: `How many copies of ${row.title} the shell is inside` } : {},
    triggers: { variables: row.variables },
    dependsOn: "files",
    collect: ({ env }) => {
      const value = row.variables.map((variable) => env[variable]).find(Boolean);
      if (!value || (row.hasLevel && value === "0")) return undefined;
      return row.hasLevel ? { level: value } : {};
    },
  });
}
