import {
  FLAG,
  FORMAT,
  format,
  type OptionsOf,
  option,
  optional,
  recordOf,
  STYLE,
  tableOf,
} from "../../config/options.ts";
import { isDirectory } from "../../src/system/files/files.ts";
import { isAbsolute } from "../../src/system/files/paths.ts";
import { defineSegment } from "../define.ts";
import { CHOICE_OPTIONS, CHOICE_VARIABLES, lookOptions, SOURCE_LIST } from "./choice.ts";

const TOOL = recordOf({
  symbol: optional(FORMAT, "In place of `symbol`"),
  style: optional(STYLE, "In place of `style`"),
  sources: optional(SOURCE_LIST, "In place of `sources`"),
  always_show: optional(FLAG, "In place of `always_show`"),
  show_system: optional(FLAG, "In place of `show_system`"),
});

const options = {
  ...lookOptions("$tool ", "cyan"),
  format: format("[$symbol$version]($style) ", "The format of each tool"),
  ...CHOICE_OPTIONS,
  tools: option(tableOf(TOOL), {}, "Options for single tools, by the name of the plugin, as in `[asdf.tools.ruby]`"),
};

export type AsdfOptions = OptionsOf<typeof options>;

export const asdf = defineSegment({
  name: "asdf",
  about: "Each tool whose version asdf has chosen here, when it is not the global one",
  options,
  variables: { tool: "The name of the tool's plugin", ...CHOICE_VARIABLES },
  triggers: { variables: ["ASDF_DATA_DIR"], paths: ["~/.asdf"] },
  dependsOn: "files",
  collect: (context, chosen) => {
    const root = context.env.ASDF_DATA_DIR || (context.home && `${context.home}/.asdf`);
    if (!root || !isAbsolute(root) || !isDirectory(root)) return undefined;
    return require<typeof import("./asdf-tools.ts")>("./asdf-tools.ts").collectTools(context, root, chosen);
  },
});
