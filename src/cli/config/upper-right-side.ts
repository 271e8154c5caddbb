// After `right_format` is emptied: the right side that a preset draws on its upper line, which stays.
import type { Config } from "../../../config/config.ts";
import { layerThatSets } from "../../../config/layers.ts";
import { type Advice, setCommand } from "../../notes/review.ts";
import type { TomlPath } from "../../system/documents/toml/outline.ts";
import { isAbsolute } from "../../system/files/paths.ts";

/** A `$fill` and the segments after it, up to the end of their line. */
const RIGHT_SIDE = /\$fill(\$\w+)+?(?=\$line_break)/g;

export function upperRightSide(path: TomlPath, value: unknown, { root, source }: Config): Advice[] {
  if (path.at(-1) !== "right_format" || path.length !== (path[0] === "when" ? 3 : 1) || value !== "") return [];
  const setter = layerThatSets(source.layers, ["format"]);
  const leftOnly = root.format.replace(RIGHT_SIDE, "");
  if (!setter || isAbsolute(setter.document.name) || leftOnly === root.format) return [];
  return [
    {
      message: "The preset also has a right side on its upper line, after `$fill` in `format`. To remove that, run:",
      command: setCommand([...path.slice(0, -1).map(String), "format"], leftOnly),
    },
  ];
}
