import { FORMAT, format, optional } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { isRoot } from "../../src/system/identity.ts";
import { defineSegment } from "../define.ts";

/** The option that holds the symbol of each vi mode. */
export const VI_MODE_SYMBOLS = {
  normal: "vimcmd_symbol",
  visual: "vimcmd_visual_symbol",
  replace: "vimcmd_replace_symbol",
  replace_one: "vimcmd_replace_one_symbol",
} as const;

export const character = defineSegment({
  name: "character",
  role: "prompt_character",
  about: "The mark before the cursor: whether the last command succeeded, and the vi mode",
  options: {
    format: format("$symbol ", "Its format"),
    success_symbol: format("[❯](bold green)", "After a command that succeeded"),
    error_symbol: format("[❯](bold red)", "After a command that failed"),
    vimcmd_symbol: { ...format("[❮](bold green)", "In vi's normal mode"), aliases: ["vicmd_symbol"] },
    vimcmd_visual_symbol: format("[❮](bold yellow)", "In vi's visual mode"),
    vimcmd_replace_symbol: format("[❮](bold purple)", "In vi's replace mode"),
    vimcmd_replace_one_symbol: format("[❮](bold purple)", "While replacing one character, in fish"),
    root_success_symbol: optional(FORMAT, "In place of `success_symbol` for root"),
    root_error_symbol: optional(FORMAT, "In place of `error_symbol` for root"),
  },
  variables: { symbol: "The symbol for the present state" },
  dependsOn: "shell",
  collect: ({ request }, options) => {
    const outcome = request.status === 0 ? "success" : "error";
    const forRoot = isRoot() ? options[`root_${outcome}_symbol`] : undefined;
    if (request.keymap !== "insert") return { symbol: markup(options[VI_MODE_SYMBOLS[request.keymap]]) };
    return { symbol: markup(forRoot ?? options[`${outcome}_symbol`]) };
  },
});
