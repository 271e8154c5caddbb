import { base16Colors } from "../palette/base16.ts";
import { STATUSLINES, statuslineColors } from "../palette/statusline.ts";
import { readText } from "../system/files.ts";
import { write } from "../system/output.ts";
import type { Command } from "./command.ts";

/** The section of the status line that each segment takes after. */
const SECTIONS = { directory: "a", git_branch: "b", git_status: "c", cmd_duration: "y", time: "z", status: "error" };

function paletteToml(name: string, colors: Record<string, string>): string {
  const rows = Object.entries(colors).map(([key, color]) => `${key} = "${color}"\n`);
  const styles = Object.entries(SECTIONS).map(([segment, section]) => {
    const sides = ["fg", "bg"].filter((side) => colors[`${section}_${side}`]);
    const style = sides.map((side) => `${side}:${section}_${side}`).join(" ");
    return style && `\n[${segment}]\nstyle = "${style}"\n`;
  });
  return `palette = "${name}"\n\n[palettes.${name}]\n${rows.join("")}${styles.join("")}`;
}

export const palette: Command = {
  summary: "Print a palette made from a base16 scheme, or from the status line of your Vim",
  operands: { usage: `FILE|${STATUSLINES.join("|")}`, min: 1, max: 1 },
  flags: {},
  examples: [
    [
      "prompt palette ocean.yaml > ~/.config/prompt/colors.toml",
      'From a base16 scheme; then add "colors.toml" to extends',
    ],
    ["prompt palette airline", "From the vim-airline theme that your vimrc sets"],
  ],
  run: async ({ operands: [source = ""] }) => {
    const plugin = STATUSLINES.find((name) => name === source);
    if (plugin) write(paletteToml(plugin, await statuslineColors(plugin, { ...process.env })));
    else {
      const scheme = readText(source);
      if (scheme === undefined) throw new Error(`${source} is neither a readable file nor ${STATUSLINES.join(" or ")}`);
      write(paletteToml("base16", base16Colors(scheme)));
    }
    return 0;
  },
};
