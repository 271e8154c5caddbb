import { format, integer, style, text } from "../../config/options.ts";
import { truncateGraphemes } from "../../src/format/text.ts";
import { defineSegment } from "../define.ts";

export const meson = defineSegment({
  name: "meson",
  about: "The project of a Meson development environment",
  options: {
    format: format("via [$symbol$project]($style) ", "Its format"),
    symbol: format("⬢ ", "Its symbol"),
    style: style("blue bold", "Its style"),
    truncation_length: integer(4294967295, "characters", "Characters to keep of the project's name"),
    truncation_symbol: text("…", "After a name that was cut"),
  },
  variables: { project: "The project's name" },
  triggers: { variables: ["MESON_DEVENV"] },
  dependsOn: "files",
  collect: ({ env }, options) => {
    if (env.MESON_DEVENV !== "1" || !env.MESON_PROJECT_NAME?.trim()) return undefined;
    return { project: truncateGraphemes(env.MESON_PROJECT_NAME, options.truncation_length, options.truncation_symbol) };
  },
});
