import { expect, spyOn, test } from "bun:test";
import { statSync, truncateSync } from "node:fs";
import { hasSettled } from "../../../src/system/files/inputs.ts";
import { Sandbox, until } from "../../support/sandbox.ts";

const CONFIG = `
latency_budget = 0
azure.disabled = false
kubernetes.disabled = false
docker_context.only_with_files = false
pulumi.format = "$username $version"
`;
const FORMAT = "$aws$gcloud$azure$openstack$kubernetes$docker_context$pulumi";
const SECRET = "hunter2";
const FILES = {
  "Pulumi.yaml": "name: shop",
  "~/.aws/credentials": `[work]\naws_access_key_id = ${SECRET}\nexpiration = ${SECRET}`,
  "~/.config/gcloud/active_config": "work",
  "~/.config/gcloud/configurations/config_work": `[core]\naccount = me\n[proxy]\npassword = ${SECRET}`,
  "~/.azure/azureProfile.json": `{"subscriptions": [{"name": "sub", "isDefault": true}], "token": "${SECRET}"}`,
  "clouds.yaml": `clouds: {c: {auth: {project_name: p, password: "${SECRET}"}}}`,
  "~/.kube/config": `{current-context: k, users: [{user: {token: "${SECRET}"}}]}`,
  "~/.docker/config.json": `{"currentContext": "d", "auths": {"example.com": {"auth": "${SECRET}"}}}`,
  "~/.pulumi/credentials.json": `{"current": "db://${SECRET}", "accounts": {"db://${SECRET}": {"username": "u"}}}`,
};
const ENV = { AWS_PROFILE: "work", AWS_SECRET_ACCESS_KEY: SECRET, PULUMI_ACCESS_TOKEN: SECRET, OS_CLOUD: "c" };

function explain(box: Sandbox, format: string, env = {}) {
  const { stdout, stderr } = box.prompt(["explain", "--wait", "--terminal-width", "500", "--format", format], { env });
  return stdout + stderr;
}

test.each([
  ["whole", (text: string) => text],
  ["broken at the secret", (text: string) => text.replace(/"[^"]*hunter2"/, `*${SECRET} ${SECRET}"`)],
  ["with the secret unquoted", (text: string) => text.replace(/"[^"]*hunter2"/, SECRET)],
])("no secret leaves files that are %s", async (_, change) => {
  const files = Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, change(text)]));
  const box = new Sandbox(CONFIG).files(files).tool("pulumi", "echo v3.1.0");
  const json = box.prompt(["explain", "--wait", "--json", "--format", FORMAT], { env: ENV });
  const shown = explain(box, FORMAT, ENV) + json.stdout + json.stderr;
  expect(shown).toContain("v3.1.0");
  expect(shown).not.toContain(SECRET);
  const cached = box.sh("find ~/.cache -type f -exec cat {} +");
  expect(cached).toContain("3.1.0");
  expect(cached).not.toContain(SECRET);
});

test.each([
  ["$azure", "~/.azure/azureProfile.json", "JSON"],
  ["$kubernetes", "~/.kube/config", "YAML"],
])("%s names a file that does not parse", (format, name, kind) => {
  const box = new Sandbox(CONFIG).files({ [name]: "{[" });
  expect(explain(box, format)).toContain(`${box.path(name)} is not valid ${kind}`);
});

test("a file past the limit is refused by name", () => {
  const box = new Sandbox(CONFIG).files(FILES);
  truncateSync(box.path("~/.kube/config"), 2 ** 25);
  expect(explain(box, "$kubernetes")).toContain(`${box.path("~/.kube/config")} is over the limit of 16 MiB`);
});

test("a legacy code page is read, and named", async () => {
  const box = new Sandbox(CONFIG).files({ "~/.kube/config": Buffer.from("\ncurrent-context: büro", "latin1") });
  expect(await box.render("$kubernetes")).toBe("☸ büro in ");
  expect(explain(box, "$kubernetes")).toContain(`line 2 of ${box.path("~/.kube/config")} is in a legacy code page`);
});

test.each([
  ["UTF-16 with CRLF", Buffer.from("\ufeff[core]\r\naccount = jörg\r\n", "utf16le")],
  ["quotes, a capital and a comment", '[core]\nAccount = "jörg"  # checked'],
])("a file with %s reads like the clean one", async (_, content) => {
  const box = new Sandbox().files({ ...FILES, "~/.config/gcloud/configurations/config_work": content });
  expect(await box.render("$gcloud")).toBe("on ☁️  jörg ");
});

test("a FIFO in place of each file counts as missing", async () => {
  const box = new Sandbox(CONFIG).files(FILES);
  box.sh(
    Object.keys(FILES)
      .map((name) => `rm ${name}; mkfifo ${name}`)
      .join("\n"),
  );
  expect(await box.render(FORMAT, { env: ENV })).toBe("on ☁️  work on ☁️  c ");
});

test("a file is parsed again only when it changes", async () => {
  const box = new Sandbox(CONFIG).files({ "~/.kube/config": "current-context: one" });
  await until(() => hasSettled(statSync(box.path("~/.kube/config"))));
  using parse = spyOn(Bun.YAML, "parse");
  for (let prompt = 0; prompt < 3; prompt++) expect(await box.render("$kubernetes")).toBe("☸ one in ");
  expect(parse).toHaveBeenCalledTimes(1);
  for (const name of ["two", "six"]) {
    expect(await box.files({ "~/.kube/config": `current-context: ${name}` }).render("$kubernetes")).toBe(
      `☸ ${name} in `,
    );
  }
});
