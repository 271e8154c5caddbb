import { flag, format, style } from "../../config/options.ts";
import { textAt } from "../../src/system/documents/documents.ts";
import { defineSegment, detection } from "../define.ts";
import { configPath, configReader } from "./config-files.ts";

const readCurrentContext = configReader("json", (config) => textAt(config, "currentContext"));

export const dockerContext = defineSegment({
  name: "docker_context",
  role: "warning",
  about: "The Docker context, unless it is the local one",
  options: {
    format: format("via [$symbol$context]($style) ", "Its format"),
    symbol: format("🐳 ", "Its symbol"),
    style: style("blue bold", "Its style"),
    only_with_files: flag(true, "Show it only in a folder that `detect_*` matches"),
    ...detection({ files: ["compose.yml", "compose.yaml", "docker-compose.yml", "docker-compose.yaml", "Dockerfile"] }),
  },
  variables: { context: "The context, machine or host" },
  triggers: {},
  dependsOn: "files",
  collect: async (context, options) => {
    if (options.only_with_files && !(await context.detects(options))) return undefined;
    const { env } = context;
    const folder = configPath(context, env.DOCKER_CONFIG, ".docker");
    const name =
      env.DOCKER_MACHINE_NAME ||
      env.DOCKER_HOST ||
      env.DOCKER_CONTEXT ||
      readCurrentContext(context, folder && `${folder}/config.json`);
    if (!name || name === "default" || name === "desktop-linux" || name.startsWith("unix://")) return undefined;
    // A host's URL may hold a password.
    return { context: name.replace(/^(\w+:\/\/[^:/]*):.*@/s, "$1@") };
  },
});
