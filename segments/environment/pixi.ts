import { flag, format, list, style } from "../../config/options.ts";
import { defineSegment, detection } from "../define.ts";
import { versionFormat } from "../toolchains/version.ts";
import { withVersion } from "../toolchains/with-version.ts";

export const pixi = defineSegment({
  name: "pixi",
  about: "The version of Pixi, and its active environment",
  options: {
    format: format("via [$symbol($version )(\\($environment\\) )]($style)", "Its format"),
    symbol: format("🧚 ", "Its symbol"),
    style: style("yellow bold", "Its style"),
    version_format: versionFormat(),
    pixi_binary: list(["pixi"], "Programs to ask for the version; the first to answer is used"),
    show_default_environment: flag(true, "Name the environment even when it is `default`"),
    ...detection({ files: ["pixi.toml", "pixi.lock"] }),
  },
  variables: { version: "The version of Pixi", environment: "The active environment", project_name: "Its project" },
  triggers: { variables: ["PIXI_ENVIRONMENT_NAME"] },
  dependsOn: "files",
  collect: async (context, options) => {
    const { PIXI_ENVIRONMENT_NAME: name, PIXI_PROJECT_NAME: project_name } = context.env;
    if (!name && !(await context.detects(options))) return undefined;
    const environment = name === "default" && !options.show_default_environment ? undefined : name;
    const probes = options.pixi_binary.map((program) => ({
      command: [program, "--version"],
      pattern: /^\S+ (?<version>\d\S*)/m,
    }));
    return withVersion(context, options, { environment, project_name }, probes);
  },
});
