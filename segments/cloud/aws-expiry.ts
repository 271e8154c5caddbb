import type { Context } from "../../src/context/context.ts";
import { textAt } from "../../src/system/documents/documents.ts";
import { type Profile, sourceOf } from "./aws-profiles.ts";
import { configPath, configReader, readOptional } from "./config-files.ts";

/** Milliseconds since the epoch. A time with no zone could be hours out, so it counts as unknown. */
function parseTime(text: string | undefined): number | undefined {
  const written = text?.toUpperCase().replace(/UTC$/, "Z") ?? "";
  const time = /^\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:?\d\d)$/.test(written) ? Date.parse(written) : Number.NaN;
  return Number.isNaN(time) ? undefined : time;
}

const readToken = configReader("json", (token) => ({
  expires: parseTime(textAt(token, "expiresAt")),
  isRenewable: Boolean(textAt(token, "refreshToken")),
  renewableUntil: parseTime(textAt(token, "registrationExpiresAt")),
}));

const readRoleExpiry = configReader("json", (cached) => parseTime(textAt(cached, "Credentials", "Expiration")));

function cacheFile(context: Context, folder: string, key: string): string | undefined {
  return configPath(context, undefined, `.aws/${folder}/cache/${Bun.SHA1.hash(key, "hex")}.json`);
}

/** The CLI keeps the role's credentials, which may outlast the token that they were got with. */
function roleExpiry(context: Context, profile: Profile): number | undefined {
  const portal = profile.sso_session ? { sessionName: profile.sso_session } : { startUrl: profile.sso_start_url };
  const key = JSON.stringify({ accountId: profile.sso_account_id, roleName: profile.sso_role_name, ...portal });
  return readOptional(context, readRoleExpiry, cacheFile(context, "cli", key));
}

function profileExpiry(context: Context, profile: Profile): number | undefined {
  const { now } = context.request;
  const portal = profile.sso_session ?? profile.sso_start_url;
  const token = readOptional(context, readToken, portal && cacheFile(context, "sso", portal));
  if (token?.expires === undefined) {
    const { expiration, x_security_token_expires, aws_session_expiration, aws_expiration } = profile;
    return parseTime(expiration ?? x_security_token_expires ?? aws_session_expiration ?? aws_expiration);
  }
  if (token.expires > now) return token.expires;
  // The CLI renews a session's token by itself, and only the server knows when it will stop doing so.
  if (profile.sso_session && token.isRenewable && (token.renewableUntil ?? Number.POSITIVE_INFINITY) > now)
    return undefined;
  return Math.max(token.expires, roleExpiry(context, profile) ?? 0);
}

/** When the profile stops working, in milliseconds since the epoch; nothing when that is not known. */
export function expiryOf(context: Context, name: string): number | undefined {
  const { env } = context;
  const stated = env.AWS_CREDENTIAL_EXPIRATION || env.AWS_SESSION_EXPIRATION || env.AWSUME_EXPIRATION;
  if (stated) return parseTime(stated);
  const source = sourceOf(context, name);
  const expiry = source && profileExpiry(context, source);
  // Keys in the environment come first, and go on working when the profile's have lapsed.
  return env.AWS_ACCESS_KEY_ID && expiry && expiry <= context.request.now ? undefined : expiry;
}
