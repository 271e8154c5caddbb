import { format } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { defineSegment } from "../define.ts";

export const viMode = defineSegment({
  name: "vi_mode",
  about: "The vi mode, as a word",
  options: {
    format: format("$symbol ", "Its format"),
    insert_symbol: format("", "In insert mode, and outside vi's key bindings; an empty symbol hides the segment"),
    normal_symbol: format("[NORMAL](green)", "In normal mode"),
    visual_symbol: format("[VISUAL](blue)", "In visual mode"),
    replace_symbol: format("[REPLACE](yellow)", "In replace mode"),
  },
  variables: { symbol: "The symbol for the present mode" },
  dependsOn: "shell",
  collect: ({ request: { keymap } }, options) => {
    const symbol = options[`${keymap === "replace_one" ? "replace" : keymap}_symbol`];
    return symbol === "" ? undefined : { symbol: markup(symbol) };
  },
});
