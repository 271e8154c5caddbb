import { format, style, table } from "../../config/options.ts";
import { listAt, textAt } from "../../src/system/documents.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { aliased, configPath, configReader } from "./config-files.ts";

const readDefaultSubscription = configReader("json", (profile) => {
  const chosen = listAt(profile, "subscriptions").find((each) => textAt(each, "isDefault") === "true");
  return chosen ? { name: textAt(chosen, "name"), username: textAt(chosen, "user", "name") } : undefined;
});

export const azure = defineSegment({
  name: "azure",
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
    const chosen = readDefaultSubscription(context, folder && `${folder}/azureProfile.json`);
    return chosen && { subscription: aliased(chosen.name, options.subscription_aliases), username: chosen.username };
  },
});
