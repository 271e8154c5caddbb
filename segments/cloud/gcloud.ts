import { format, list, style, table } from "../../config/options.ts";
import { valueAt } from "../../src/system/documents/documents.ts";
import { allowedByVariables } from "../../src/system/environment.ts";
import { defineSegment } from "../define.ts";
import { aliased, configPath, configReader, readOptional, settingAt } from "./config-files.ts";

const readConfiguration = configReader("ini", (document) => ({
  account: settingAt(valueAt(document, "core"), "account"),
  project: settingAt(valueAt(document, "core"), "project"),
  region: settingAt(valueAt(document, "compute"), "region"),
}));

export const gcloud = defineSegment({
  name: "gcloud",
  role: "warning",
  about: "The active Google Cloud configuration",
  options: {
    format: format("on [$symbol$account(@$domain)(\\($region\\))]($style) ", "Its format"),
    symbol: format("☁️  ", "Its symbol"),
    style: style("bold blue", "Its style"),
    region_aliases: table({}, "What to show for a region, by its name"),
    project_aliases: table({}, "What to show for a project, by its name"),
    detect_env_vars: list([], "Show it only when one of these variables is set; one with a leading `!` hides it"),
  },
  variables: {
    account: "The account, up to its `@`",
    domain: "The account, after its `@`",
    project: "The project",
    region: "The compute region",
    active: "The configuration's name",
  },
  triggers: {
    variables: ["CLOUDSDK_CONFIG", "CLOUDSDK_ACTIVE_CONFIG_NAME", "CLOUDSDK_CORE_ACCOUNT"],
    paths: ["~/.config/gcloud/active_config", "~/.config/gcloud/configurations/config_default"],
  },
  dependsOn: "files",
  collect: (context, options) => {
    const { env } = context;
    const folder = configPath(context, env.CLOUDSDK_CONFIG, ".config/gcloud");
    if (!folder || !allowedByVariables(env, options.detect_env_vars)) return undefined;
    const chosen = env.CLOUDSDK_ACTIVE_CONFIG_NAME || context.read(`${folder}/active_config`)?.trim().split("\n")[0];
    const active = chosen || "default";
    const saved = readOptional(context, readConfiguration, `${folder}/configurations/config_${active}`);
    const [account, ...domain] = (env.CLOUDSDK_CORE_ACCOUNT || saved?.account || "").split("@");
    // gcloud needs no configuration to be chosen: it has a default one, and the environment may stand for any.
    if ((!chosen || chosen === "NONE") && !account) return undefined;
    return {
      active,
      account,
      domain: domain.join("@"),
      project: aliased(env.CLOUDSDK_CORE_PROJECT || saved?.project, options.project_aliases),
      region: aliased(env.CLOUDSDK_COMPUTE_REGION || saved?.region, options.region_aliases),
    };
  },
});
