import { format, style } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { isRoot } from "../../src/system/identity.ts";
import { defineSegment } from "../define.ts";

export const rootIndicator = defineSegment({
  name: "root_indicator",
  role: "warning",
  about: "A warning in a shell that is root's, or that sudo started",
  options: {
    format: format("[$symbol]($style) ", "Its format"),
    symbol: format("root", "As root"),
    sudo_symbol: format("sudo", "As any other user, in a shell that sudo started"),
    style: style("bold red", "Its style"),
  },
  variables: { sudo_user: "Who ran sudo" },
  dependsOn: "files",
  collect: ({ env }, { symbol, sudo_symbol }) =>
    isRoot() || env.SUDO_USER
      ? { symbol: markup(isRoot() ? symbol : sudo_symbol), sudo_user: env.SUDO_USER }
      : undefined,
});
