// The elements that follow the vi mode: `prompt_char` and `vi_mode`.
import { decodeBackslashes } from "../zsh/backslashes.ts";
import { cellsOf, type Escapes, formatOf, UNPAINTED } from "./cells.ts";
import type { Placed } from "./draft.ts";

/** Translates the prompt character's symbols. With `isBlock`, they keep their background. */
export function carryCharacter(placed: Placed, isBlock: boolean): void {
  const symbol = (state: string, stock: string, sign = "%"): string => {
    const colors = state.startsWith("OK") ? "dark 76" : "dark 196";
    const escapes: Escapes = (letter) => (letter === "#" ? sign : undefined);
    const { prefix, icon, content, suffix } = placed.appearance(state, { colors, content: [stock], escapes });
    const cells = [
      ...prefix,
      ...icon,
      ...(icon.length > 0 && content.length > 0 ? cellsOf([" "], UNPAINTED) : []),
      ...content,
      ...suffix,
    ];
    return formatOf(isBlock ? cells : cells.map((cell) => ({ ...cell, paint: { ...cell.paint, bg: "" } })), UNPAINTED);
  };
  const forRoot = (state: string): string | undefined =>
    symbol(state, "❯", "#") === symbol(state, "❯") ? undefined : symbol(state, "❯", "#");
  const replacing = placed.settings.flag("PROMPT_CHAR_OVERWRITE_STATE")
    ? symbol("OK_VIOWR", "▶")
    : symbol("OK_VIINS", "❯");
  placed.set({
    success_symbol: symbol("OK_VIINS", "❯"),
    error_symbol: symbol("ERROR_VIINS", "❯"),
    root_success_symbol: forRoot("OK_VIINS"),
    root_error_symbol: forRoot("ERROR_VIINS"),
    vimcmd_symbol: symbol("OK_VICMD", "❮"),
    vimcmd_visual_symbol: symbol("OK_VIVIS", "Ⅴ"),
    vimcmd_replace_symbol: replacing,
  });
}

export function carryViMode(placed: Placed): void {
  const { settings } = placed;
  const normal = ["NORMAL", "dark 7", settings.text("VI_COMMAND_MODE_STRING") ?? "NORMAL"];
  const insert = ["INSERT", "dark 4", settings.text("VI_INSERT_MODE_STRING") ?? "INSERT"];
  const [visual, replace] = ["VISUAL", "OVERWRITE"].map((state) => settings.text(`VI_${state}_MODE_STRING`));
  const symbol = ([state, colors = "", text = ""]: readonly string[]): string =>
    text &&
    formatOf(placed.appearance(state, { colors, content: [decodeBackslashes(text)] }).content, {
      fg: "",
      bg: placed.draft.ground ?? "",
    });
  placed.set({
    insert_symbol: symbol(insert),
    normal_symbol: symbol(normal),
    visual_symbol: symbol(visual === undefined ? normal : ["VISUAL", "dark 7", visual]),
    replace_symbol: symbol(replace === undefined ? insert : ["OVERWRITE", "dark 4", replace]),
  });
}
