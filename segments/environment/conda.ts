import { flag, format, integer, list, style } from "../../config/options.ts";
import { allowedByVariables } from "../../src/system/environment.ts";
import { defineSegment } from "../define.ts";
import { lastParts } from "./last-parts.ts";

export const conda = defineSegment({
  name: "conda",
  about: "The active Conda environment",
  options: {
    format: format("via [$symbol$environment]($style) ", "Its format"),
    symbol: format("🅒 ", "Its symbol"),
    style: style("green bold", "Its style"),
    truncation_length: integer(1, "folders", "Folders to keep of an environment named by its path; 0 keeps all"),
    ignore_base: flag(true, "Hide it in the `base` environment"),
    detect_env_vars: list(
      ["!PIXI_ENVIRONMENT_NAME"],
      "Show it only when one of these variables is set; one with a leading `!` hides it",
    ),
  },
  variables: { environment: "The environment's name" },
  triggers: { variables: ["CONDA_DEFAULT_ENV"] },
  dependsOn: "files",
  collect: ({ env }, options) => {
    const name = env.CONDA_DEFAULT_ENV;
    if (!name?.trim() || (options.ignore_base && name === "base")) return undefined;
    if (!allowedByVariables(env, options.detect_env_vars)) return undefined;
    return { environment: lastParts(name, options.truncation_length) };
  },
});
