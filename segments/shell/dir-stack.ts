import { LOOK_SYMBOL } from "../../config/layout-options.ts";
import { format, style, text } from "../../config/options.ts";
import { withTilde } from "../../src/system/files/paths.ts";
import { defineSegment } from "../define.ts";

export const dirStack = defineSegment({
  name: "dir_stack",
  about: "The folders that `pushd` has stacked, in zsh and fish",
  options: {
    format: format("[$folders]($style)", "Its format"),
    symbol: LOOK_SYMBOL,
    style: style("dimmed", "Its style"),
    separator: text(" ", "Between folders"),
  },
  variables: { folders: "The folders, from the top of the stack", count: "How many there are" },
  dependsOn: "shell",
  collect: ({ request: { directoryStack }, home }, { separator }) =>
    directoryStack.length === 0
      ? undefined
      : { folders: directoryStack.map((path) => withTilde(path, home)).join(separator), count: directoryStack.length },
});
