import { flag, format, style, table, text } from "../../config/options.ts";
import { formatDuration } from "../../src/format/duration.ts";
import { defineSegment } from "../define.ts";
import { expiryOf } from "./aws-expiry.ts";
import { hasCredentials, profileNamed } from "./aws-profiles.ts";
import { aliased } from "./config-files.ts";

const PROFILE_VARIABLES = [
  "AWSU_PROFILE",
  "AWS_VAULT",
  "AWSUME_PROFILE",
  "AWS_PROFILE",
  "AWS_SSO_PROFILE",
  "AWS_DEFAULT_PROFILE",
];

export const aws = defineSegment({
  name: "aws",
  role: "warning",
  about: "The AWS profile and region, and how long its credentials last",
  options: {
    format: format("on [$symbol($profile )(\\($region\\) )(\\[$duration\\] )]($style)", "Its format"),
    symbol: format("☁️  ", "Its symbol"),
    style: style("bold yellow", "Its style"),
    region_aliases: table({}, "What to show for a region, by its name"),
    profile_aliases: table({}, "What to show for a profile, by its name"),
    expiration_symbol: text("X", "In place of the duration once the credentials have expired"),
    force_display: flag(false, "Show it even when the profile has no credentials"),
  },
  variables: { profile: "The profile", region: "The region", duration: "The time until the credentials expire" },
  triggers: {
    variables: [
      ...PROFILE_VARIABLES,
      "AWS_REGION",
      "AWS_DEFAULT_REGION",
      "AWS_CONFIG_FILE",
      "AWS_SHARED_CREDENTIALS_FILE",
      "AWS_CREDENTIALS_FILE",
    ],
    paths: ["~/.aws/config", "~/.aws/credentials"],
  },
  collect: (context, options) => {
    const { env } = context;
    const named = PROFILE_VARIABLES.map((name) => env[name]).find(Boolean);
    const profile = named || "default";
    const region = env.AWS_REGION || env.AWS_DEFAULT_REGION || profileNamed(context, profile)?.region;
    if (!named && !region) return undefined;
    if (!options.force_display && !hasCredentials(context, profile)) return undefined;
    const variables = {
      profile: aliased(named, options.profile_aliases),
      region: aliased(region, options.region_aliases),
    };
    const expiry = expiryOf(context, profile);
    if (expiry === undefined) return variables;
    const seconds = Math.floor(expiry / 1000) - Math.floor(context.request.now / 1000);
    return { ...variables, duration: seconds > 0 ? formatDuration(seconds * 1000, false) : options.expiration_symbol };
  },
});
