import { base16Colors } from "../palette/base16.ts";
import { STATUSLINES, statuslineColors } from "../palette/statusline.ts";
import { paletteToml } from "../palette/toml.ts";
import { readText } from "../system/files/files.ts";
import { write } from "../system/stdio/output.ts";
import type { Command } from "./command.ts";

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
