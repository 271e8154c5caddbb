import { expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

const now = Date.parse("2030-01-01T12:00:00Z");
const KEY = { AWS_ACCESS_KEY_ID: "key" };
const FILES = {
  "~/.aws/config": `
[default]
region = us-east-1
[profile keyed]
Region = eu-west-1
[profile bare]
region = eu-west-2
[profile helper]
credential_process = touch ran
[profile role]
source_profile = keyed
[profile orphan]
source_profile = gone
[profile  "two words"]
region = "sa-east-1"
sso_start_url = https://example.com/start
[profile signed]
sso_session = abc
`,
  "~/.aws/credentials": `
[keyed]
aws_access_key_id = key
[timed]
aws_access_key_id = key
expiration = 2030-01-01T14:30:00+02:00
[saml]
aws_access_key_id = key
x_security_token_expires = 2030-01-01T11:00:00Z
`,
  "~/.aws/sso/cache/a9993e364706816aba3e25717850c26c9cd0d89d.json": '{"expiresAt": "2030-01-01T13:00:05UTC"}',
};

test.each([
  [{}, ""],
  [KEY, "(us-east-1) "],
  [{ ...KEY, AWS_PROFILE: "" }, "(us-east-1) "],
  [{ ...KEY, AWS_PROFILE: "default" }, "default (us-east-1) "],
  [{ ...KEY, AWS_REGION: "a", AWS_DEFAULT_REGION: "b" }, "(a) "],
  [{ ...KEY, AWS_DEFAULT_REGION: "b", AWS_PROFILE: "keyed" }, "keyed (b) "],
  [{ ...KEY, AWS_VAULT: "vault", AWS_PROFILE: "keyed" }, "vault "],
  [{ ...KEY, AWSU_PROFILE: "awsu", AWS_VAULT: "vault" }, "awsu "],
  [{ ...KEY, AWSUME_PROFILE: "constructor" }, "constructor "],
  [{ AWS_SSO_PROFILE: "keyed" }, "keyed (eu-west-1) "],
  [{ AWS_PROFILE: "bare" }, ""],
  [{ AWS_PROFILE: "helper" }, "helper "],
  [{ AWS_PROFILE: "role" }, "role "],
  [{ AWS_PROFILE: "orphan" }, ""],
  [{ AWS_PROFILE: "two words" }, "two words (sa-east-1) "],
  [{ AWS_PROFILE: "timed" }, "timed [30m0s] "],
  [{ AWS_PROFILE: "saml" }, "saml [X] "],
  [{ AWS_PROFILE: "signed" }, "signed [1h0m5s] "],
  [{ AWS_PROFILE: "timed", AWS_SESSION_EXPIRATION: "2030-01-01T12:00:09.5Z" }, "timed [9s] "],
  [{ AWS_PROFILE: "timed", AWSUME_EXPIRATION: "2030-01-01T12:00:09" }, "timed "],
])("aws with %j", async (env, shown) => {
  const box = new Sandbox().files(FILES);
  expect(await box.render("$aws", { env, now })).toBe(shown && `on ☁️  ${shown}`);
  expect(box.sh("ls")).toBe("");
});

test("aliases, force_display and style", async () => {
  const box = new Sandbox(`[aws]
    force_display = true
    profile_aliases.bare = "$b"
    region_aliases.eu-west-2 = "london"`).files(FILES);
  expect(await box.render("$aws", { env: { AWS_PROFILE: "bare" }, shell: "ansi" })).toBe(
    "on \x1b[1;33m☁️  $b (london) \x1b[0m",
  );
});

test("files named by the environment", async () => {
  const box = new Sandbox().files({ c: "[default]\nregion=r", k: "[default]\naws_access_key_id=k" });
  const env = { AWS_CONFIG_FILE: "c", AWS_SHARED_CREDENTIALS_FILE: box.path("k") };
  expect(await box.render("$aws", { env })).toBe("on ☁️  (r) ");
});
