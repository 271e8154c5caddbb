import { format, style } from "../../config/options.ts";
import { defineSegment } from "../define.ts";

export const vcsh = defineSegment({
  name: "vcsh",
  about: "The vcsh repository that this shell has entered",
  options: {
    format: format("vcsh [$symbol$repo]($style) ", "Its format"),
    symbol: format("", "Before the name"),
    style: style("bold yellow", "Its style"),
  },
  variables: { repo: "The repository's name" },
  triggers: { variables: ["VCSH_REPO_NAME"] },
  collect: ({ env }) => (env.VCSH_REPO_NAME?.trim() ? { repo: env.VCSH_REPO_NAME } : undefined),
});
