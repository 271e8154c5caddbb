import { format, style, table } from "../../config/options.ts";
import { listAt, textAt, valueAt } from "../../src/system/documents/documents.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { aliased, configPath, configReader, readOptional, settingAt } from "./config-files.ts";

/** Each cloud that the user has signed in to, such as Azure Government, has a default of its own. */
const readDefaults = configReader("json", (profile) =>
  listAt(profile, "subscriptions")
    .filter((each) => textAt(each, "isDefault") === "true")
    .map((each) => ({
      name: textAt(each, "name"),
      username: textAt(each, "user", "name"),
      cloud: textAt(each, "environmentName"),
    })),
);

const readCloud = configReader("ini", (config) => settingAt(valueAt(config, "cloud"), "name"));

export const azure = defineSegment({
  name: "azure",
  role: "warning",
  about: "The default Azure subscription",
  options: {
    format: format("on [$symbol($subscription)]($style) ", "Its format"),
    symbol: format("\u{f0805} ", "Its symbol"),
    style: style("blue bold", "Its style"),
    subscription_aliases: table({}, "What to show for a subscription, by its name"),
    disabled: OFF_BY_DEFAULT,
  },
  variables: { subscription: "The subscription's name", username: "Who is signed in to it" },
  dependsOn: "files",
  collect: (context, options) => {
    const folder = configPath(context, context.env.AZURE_CONFIG_DIR, ".azure");
    const defaults = readDefaults(context, folder && `${folder}/azureProfile.json`) ?? [];
    const cloud = context.env.AZURE_CLOUD_NAME || readOptional(context, readCloud, folder && `${folder}/config`);
    const chosen = defaults.find((each) => each.cloud === (cloud ?? "AzureCloud")) ?? defaults[0];
    return chosen && { subscription: aliased(chosen.name, options.subscription_aliases), username: chosen.username };
  },
});
