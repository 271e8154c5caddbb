import type { Context } from "../../src/context/context.ts";
import { entriesAt } from "../../src/system/documents/documents.ts";
import { expandHome } from "../../src/system/files/paths.ts";
import { configPath, configReader, readOptional, settingAt } from "./config-files.ts";

/** The settings of a profile that are kept. None is a secret. */
const KEPT = [
  "region",
  "source_profile",
  "sso_session",
  "sso_start_url",
  "sso_account_id",
  "sso_role_name",
  "expiration",
  "x_security_token_expires",
  "aws_session_expiration",
  "aws_expiration",
] as const;

export type Profile = Partial<Record<(typeof KEPT)[number], string>> & { signsIn?: true };

/** AWS keeps adding ways to sign in, so it is the other settings that are listed: a new one then shows the profile. */
const NOT_FOR_SIGNING_IN =
  /^(region|output|source_profile|role_arn|role_session_name|external_id|mfa_serial|duration_seconds|ca_bundle|services|endpoint_url|max_attempts|retry_mode|defaults_mode|parameter_validation|tcp_keepalive|api_versions|s3|(cli|s3|sts|use|request|response|ignore|disable|sdk|account_id|endpoint)_.*)$/;

const CREDENTIAL_VARIABLES = [
  "AWS_ACCESS_KEY_ID",
  "AWS_SECRET_ACCESS_KEY",
  "AWS_SESSION_TOKEN",
  "AWS_WEB_IDENTITY_TOKEN_FILE",
  "AWS_CONTAINER_CREDENTIALS_RELATIVE_URI",
  "AWS_CONTAINER_CREDENTIALS_FULL_URI",
];

function describeSection(written: unknown): Profile {
  const settings = KEPT.map((key) => [key, settingAt(written, key)]).filter(([, value]) => value);
  const signsIn = entriesAt(written).some(([key]) => !NOT_FOR_SIGNING_IN.test(key));
  return { ...Object.fromEntries(settings), ...(signsIn && { signsIn }) };
}

const readSections = configReader("ini", (document) => {
  const plain = (header: string): string => header.replace(/^profile\s+(["']?)(.*)\1$/, "profile $2");
  return new Map(entriesAt(document).map(([header, keys]) => [plain(header), describeSection(keys)]));
});

function sectionsOf(context: Context, chosen: string | undefined, inHome: string): Map<string, Profile> | undefined {
  // Unlike the other tools, the AWS CLI expands a `~` that the shell has not.
  const path = configPath(context, chosen && expandHome(chosen, context.home), inHome);
  return context.once(inHome, () => readOptional(context, readSections, path));
}

/** A profile as the AWS CLI reads it: the credentials file's section laid over the config file's. */
export function profileNamed(context: Context, name: string): Profile | undefined {
  const { AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE, AWS_CREDENTIALS_FILE } = context.env;
  const sections = sectionsOf(context, AWS_CONFIG_FILE, ".aws/config");
  const config = sections?.get(`profile ${name}`) ?? (name === "default" ? sections?.get(name) : undefined);
  const credentials = sectionsOf(context, AWS_SHARED_CREDENTIALS_FILE || AWS_CREDENTIALS_FILE, ".aws/credentials")?.get(
    name,
  );
  return config || credentials ? { ...config, ...credentials } : undefined;
}

/** The profile that signs in for this one: itself, or the end of its chain of `source_profile`. */
export function sourceOf(context: Context, name: string): Profile | undefined {
  const seen = new Set<string>();
  for (let next: string | undefined = name; next !== undefined && !seen.has(next); ) {
    seen.add(next);
    const profile = profileNamed(context, next);
    if (profile?.signsIn) return profile;
    next = profile?.source_profile;
  }
  return undefined;
}

export function hasCredentials(context: Context, name: string): boolean {
  if (CREDENTIAL_VARIABLES.some((variable) => context.env[variable]) || sourceOf(context, name)) return true;
  const profile = profileNamed(context, name);
  // As in Starship, a profile that names no source borrows the default one's.
  return !!profile && !profile.source_profile && !!sourceOf(context, "default");
}
