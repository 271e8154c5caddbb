import { format, integer, style } from "../../config/options.ts";
import { defineSegment } from "../define.ts";
import { lastParts } from "./last-parts.ts";

export const spack = defineSegment({
  name: "spack",
  about: "The active Spack environment",
  options: {
    format: format("via [$symbol$environment]($style) ", "Its format"),
    symbol: format("🅢 ", "Its symbol"),
    style: style("blue bold", "Its style"),
    truncation_length: integer(1, "folders", "Folders to keep of the environment's path; 0 keeps all"),
  },
  variables: { environment: "The environment's name" },
  triggers: { variables: ["SPACK_ENV"] },
  dependsOn: "files",
  collect: ({ env }, options) =>
    env.SPACK_ENV?.trim() ? { environment: lastParts(env.SPACK_ENV, options.truncation_length) } : undefined,
});
