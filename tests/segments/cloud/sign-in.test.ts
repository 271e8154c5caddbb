import { expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

const now = Date.parse("2030-01-01T12:00:00Z");
const [PAST, SOON] = ["2030-01-01T11:00:00Z", "2030-01-01T12:30:00Z"];
const ROLE = "role_arn = arn:aws:iam::1:role/r";
const SIGN_ON = "sso_session = corp\nsso_account_id = 1\nsso_role_name = r";
const cached = (folder: string, key: string) => `~/.aws/${folder}/cache/${Bun.SHA1.hash(key, "hex")}.json`;

function aws(profile: string, files = {}, env = {}) {
  const box = new Sandbox('aws.format = "$profile( $duration)"');
  return box
    .files({ "~/.aws/config": `[profile p]\n${profile}`, ...files })
    .render("$aws", { env: { AWS_PROFILE: "p", ...env }, now });
}

test.each([
  [`${ROLE}\nsource_profile = b\n[profile b]\n${ROLE}\nsource_profile = c\n[profile c]\ncredential_process = x`, "p"],
  ["login_session = arn:aws:iam::1:user/u", "p"],
  [`${ROLE}\ncredential_source = Ec2InstanceMetadata`, "p"],
  [`${ROLE}\nweb_identity_token_file = /token`, "p"],
  ["aws_access_key_id = k\naws_secret_access_key = s", "p"],
  [`${ROLE}\nsource_profile = p\naws_access_key_id = k`, "p"],
  ["some_future_way = x", "p"],
  [`${ROLE}\nsource_profile = b\n[profile b]\n${ROLE}\nsource_profile = p`, ""],
  ["region = r\noutput = json\ncli_pager =\ns3 =\n  max_queue_size = 1", ""],
])("the profile %j shows %j", async (profile, expected) => {
  expect(await aws(profile)).toBe(expected);
});

test("a role may be in the credentials file, and credentials may come from the environment", async () => {
  expect(await aws("", { "~/.aws/credentials": `[p]\n${ROLE}\nsource_profile = k\n[k]\naws_access_key_id = k` })).toBe(
    "p",
  );
  expect(await aws("", {}, { AWS_CONTAINER_CREDENTIALS_RELATIVE_URI: "/v2" })).toBe("p");
  expect(await aws("login_session = x", {}, { AWS_PROFILE: undefined, AWS_DEFAULT_PROFILE: "p" })).toBe("p");
  expect(await aws("", { "~/other": "[profile p]\nlogin_session = x" }, { AWS_CONFIG_FILE: "~/other" })).toBe("p");
});

test.each([
  [{ expiresAt: PAST }, "p X"],
  [{ expiresAt: SOON }, "p 30m0s"],
  [{ expiresAt: PAST, refreshToken: "t", registrationExpiresAt: SOON }, "p"],
  [{ expiresAt: PAST, refreshToken: "t", registrationExpiresAt: PAST }, "p X"],
])("the token %j shows %j, through a chain too", async (token, expected) => {
  const files = { [cached("sso", "corp")]: JSON.stringify(token) };
  expect(await aws(SIGN_ON, files)).toBe(expected);
  expect(await aws(`${ROLE}\nsource_profile = b\n[profile b]\n${SIGN_ON}`, files)).toBe(expected);
});

test("a role's credentials outlast the token", async () => {
  const files = {
    [cached("sso", "corp")]: JSON.stringify({ expiresAt: PAST }),
    [cached("cli", '{"accountId":"1","roleName":"r","sessionName":"corp"}')]: JSON.stringify({
      Credentials: { Expiration: SOON },
    }),
  };
  expect(await aws(SIGN_ON, files)).toBe("p 30m0s");
});

test("keys in the environment do not lapse with the profile's token", async () => {
  const files = { [cached("sso", "corp")]: JSON.stringify({ expiresAt: PAST }) };
  expect(await aws(SIGN_ON, files, { AWS_ACCESS_KEY_ID: "k" })).toBe("p");
});

test("gcloud shows with no configuration chosen", async () => {
  const box = new Sandbox('gcloud.format = "$account"');
  expect(await box.render("$gcloud")).toBe("");
  expect(await box.render("$gcloud", { env: { CLOUDSDK_CORE_ACCOUNT: "robot@example.com" } })).toBe("robot");
  box.files({ "~/.config/gcloud/configurations/config_default": "[core]\naccount = me@example.com" });
  expect(await box.render("$gcloud")).toBe("me");
});

test("azure shows the default subscription of the cloud in use", async () => {
  const subscriptions = ["AzureUSGovernment", "AzureCloud"].map((name) => ({
    name,
    environmentName: name,
    isDefault: true,
  }));
  const box = new Sandbox('azure = { disabled = false, format = "$subscription" }');
  box.files({ "~/.azure/azureProfile.json": JSON.stringify({ subscriptions }) });
  expect(await box.render("$azure")).toBe("AzureCloud");
  expect(await box.files({ "~/.azure/config": "[cloud]\nname = AzureUSGovernment" }).render("$azure")).toBe(
    "AzureUSGovernment",
  );
});

test.each([
  ["~/.config/openstack/clouds.yml", {}],
  ["mine.yaml", { OS_CLIENT_CONFIG_FILE: "mine.yaml" }],
])("openstack reads %s", async (path, env) => {
  const box = new Sandbox('openstack.format = "$project"').files({
    [path]: "clouds: { c: { auth: { project_name: prod } } }",
  });
  expect(await box.render("$openstack", { env: { OS_CLOUD: "c", ...env } })).toBe("prod");
});
