import { format, optional, STYLE, style, text } from "../../config/options.ts";
import { defineSegment } from "../define.ts";

export const perDirectoryHistory = defineSegment({
  name: "per_directory_history",
  about: "In zsh, which history the per-directory-history plugin is using",
  options: {
    format: format("[$symbol$mode]($style) ", "Its format"),
    symbol: format("hist ", "Its symbol"),
    style: style("purple", "Its style"),
    global_style: optional(STYLE, "In place of `style` for the global history"),
    local: text("local", "`$mode` for the folder's own history"),
    global: text("global", "`$mode` for the global history"),
  },
  variables: { mode: "`local` or `global`" },
  dependsOn: "shell",
  collect: ({ request, name }, options) => {
    const isGlobal = request.shellValues[name];
    if (!isGlobal) return undefined;
    return isGlobal === "true" ? { mode: options.global, style: options.global_style } : { mode: options.local };
  },
});
