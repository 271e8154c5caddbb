import { format, style } from "../../config/options.ts";
import { defineSegment } from "../define.ts";

export const guixShell = defineSegment({
  name: "guix_shell",
  about: "Whether this is a Guix shell",
  options: {
    format: format("via [$symbol]($style) ", "Its format"),
    symbol: format("🐃 ", "Its symbol"),
    style: style("yellow bold", "Its style"),
  },
  variables: {},
  triggers: { variables: ["GUIX_ENVIRONMENT"] },
  dependsOn: "files",
  collect: ({ env }) => (env.GUIX_ENVIRONMENT ? {} : undefined),
});
