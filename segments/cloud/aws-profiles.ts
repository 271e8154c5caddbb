import type { Context } from "../../src/context/context.ts";
import { entriesAt, textAt } from "../../src/system/documents.ts";
import { configPath, configReader, readOptional, settingAt } from "./config-files.ts";

/** What one section of the config or credentials file says, less its secrets. */
interface Section {
  region?: string;
  source?: string;
  expiration?: string;
  /** What the name of its single sign-on token is made from. */
  signOn?: string;
  hasProcess: boolean;
  hasKey: boolean;
}

function describeSection(written: unknown): Section {
  const read = (key: string): string | undefined => settingAt(written, key);
  return {
    region: read("region"),
    source: read("source_profile"),
    expiration: read("expiration") ?? read("x_security_token_expires"),
    signOn: read("sso_session") ?? read("sso_start_url"),
    hasProcess: read("credential_process") !== undefined,
    hasKey: read("aws_access_key_id") !== undefined,
  };
}

const readSections = configReader("ini", (document) => {
  const plain = (header: string): string => header.replace(/^profile\s+(["']?)(.*)\1$/, "profile $2");
  return new Map(entriesAt(document).map(([header, keys]) => [plain(header), describeSection(keys)]));
});

const readTokenExpiry = configReader("json", (token) => textAt(token, "expiresAt"));

function sectionsOf(context: Context, chosen: string | undefined, inHome: string): Map<string, Section> | undefined {
  return context.once(inHome, () => readOptional(context, readSections, configPath(context, chosen, inHome)));
}

export function configOf(context: Context, profile: string): Section | undefined {
  const sections = sectionsOf(context, context.env.AWS_CONFIG_FILE, ".aws/config");
  return sections?.get(`profile ${profile}`) ?? (profile === "default" ? sections?.get(profile) : undefined);
}

function credentialsOf(context: Context, profile: string): Section | undefined {
  const { AWS_SHARED_CREDENTIALS_FILE, AWS_CREDENTIALS_FILE } = context.env;
  return sectionsOf(context, AWS_SHARED_CREDENTIALS_FILE || AWS_CREDENTIALS_FILE, ".aws/credentials")?.get(profile);
}

function hasOwnCredentials(context: Context, profile: string): boolean {
  const config = configOf(context, profile);
  if (config?.hasProcess || config?.signOn) return true;
  const credentials = credentialsOf(context, profile);
  return Boolean(credentials?.hasKey || credentials?.hasProcess || credentials?.signOn);
}

export function hasCredentials(context: Context, profile: string): boolean {
  const { env } = context;
  if (env.AWS_ACCESS_KEY_ID || env.AWS_SECRET_ACCESS_KEY || env.AWS_SESSION_TOKEN) return true;
  if (hasOwnCredentials(context, profile)) return true;
  const config = configOf(context, profile);
  // As in Starship, a profile that names no source borrows the default one's.
  return config !== undefined && hasOwnCredentials(context, config.source ?? "default");
}

function writtenExpiry(context: Context, profile: string): string | undefined {
  const { env } = context;
  const stated = env.AWS_CREDENTIAL_EXPIRATION || env.AWS_SESSION_EXPIRATION || env.AWSUME_EXPIRATION;
  if (stated) return stated;
  const credentials = credentialsOf(context, profile);
  if (credentials) return credentials.expiration;
  const signOn = configOf(context, profile)?.signOn;
  const token = signOn && configPath(context, undefined, `.aws/sso/cache/${Bun.SHA1.hash(signOn, "hex")}.json`);
  return readOptional(context, readTokenExpiry, token);
}

/** Milliseconds since the epoch. A time with no zone could be hours out, so it counts as unknown. */
export function expiryOf(context: Context, profile: string): number | undefined {
  const written = writtenExpiry(context, profile)?.toUpperCase().replace(/UTC$/, "Z") ?? "";
  const time = /^\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:?\d\d)$/.test(written) ? Date.parse(written) : Number.NaN;
  return Number.isNaN(time) ? undefined : time;
}
