import { format, style } from "../../config/options.ts";
import { defineSegment } from "../define.ts";

export const singularity = defineSegment({
  name: "singularity",
  role: "warning",
  about: "The Singularity image that the shell runs in",
  options: {
    format: format("[$symbol\\[$env\\]]($style) ", "Its format"),
    symbol: format("", "Its symbol"),
    style: style("blue bold dimmed", "Its style"),
  },
  variables: { env: "The image's name" },
  triggers: { variables: ["SINGULARITY_NAME"] },
  dependsOn: "files",
  collect: ({ env }) => (env.SINGULARITY_NAME ? { env: env.SINGULARITY_NAME } : undefined),
});
