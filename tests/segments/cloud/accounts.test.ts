import { describe, expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

describe("gcloud", () => {
  const files = {
    "~/.config/gcloud/active_config": "work\n",
    "~/.config/gcloud/configurations/config_work":
      "[core]\naccount = dev@example.com\nproject = shop\n[compute]\nregion = us-central1\n",
    "other/configurations/config_lab": "[core]\naccount = robot\n",
  };
  test.each([
    ["", {}, "on ☁️  dev@example.com(us-central1) "],
    ["", { CLOUDSDK_CONFIG: "other", CLOUDSDK_ACTIVE_CONFIG_NAME: "lab" }, "on ☁️  robot "],
    ["", { CLOUDSDK_CONFIG: "other" }, ""],
    ["", { CLOUDSDK_ACTIVE_CONFIG_NAME: "NONE" }, ""],
    ["", { CLOUDSDK_CORE_ACCOUNT: "ops@example.org", CLOUDSDK_COMPUTE_REGION: "r" }, "on ☁️  ops@example.org(r) "],
    ["region_aliases.us-central1 = 'uc1'", {}, "on ☁️  dev@example.com(uc1) "],
    ["format = '$active $project'", {}, "work shop"],
    ["format = '$project'\nproject_aliases.long = 'l'", { CLOUDSDK_CORE_PROJECT: "long" }, "l"],
    ["detect_env_vars = ['GCP']", {}, ""],
  ])("with %j and %j", async (options, env, expected) => {
    expect(await new Sandbox(`[gcloud]\n${options}`).files(files).render("$gcloud", { env })).toBe(expected);
  });
});

describe("azure", () => {
  const subscriptions = [
    { name: "Test", isDefault: false, user: { name: "a@example.com" } },
    { name: "Büro", isDefault: true, user: { name: "b@example.com" } },
  ];
  const files = {
    "~/.azure/azureProfile.json": `\ufeff${JSON.stringify({ subscriptions })}`,
    "out/azureProfile.json": '{"subscriptions": []}',
  };
  test.each([
    ["", {}, ""],
    ["disabled = false", {}, "on \u{f0805} Büro "],
    ["disabled = false", { AZURE_CONFIG_DIR: "out" }, ""],
    ["disabled = false\nformat = '$subscription $username'\nsubscription_aliases.'Büro' = 'b'", {}, "b b@example.com"],
  ])("with %j and %j", async (options, env, expected) => {
    expect(await new Sandbox(`[azure]\n${options}`).files(files).render("$azure", { env })).toBe(expected);
  });
});

test.each([
  [{ OS_PROJECT_NAME: "p" }, ""],
  [{ OS_CLOUD: "near" }, "on ☁️  near(here) "],
  [{ OS_CLOUD: "far" }, "on ☁️  far(home) "],
  [{ OS_CLOUD: "near", OS_PROJECT_NAME: "p" }, "on ☁️  near(p) "],
  [{ OS_CLOUD: "unlisted" }, "on ☁️  unlisted "],
])("openstack with %j", async (env, expected) => {
  const box = new Sandbox().files({
    "clouds.yaml": "clouds: {near: {auth: {project_name: here}}}",
    "~/.config/openstack/clouds.yaml":
      "clouds:\n  near: &base\n    auth: {project_name: home}\n  far:\n    <<: *base\n",
  });
  expect(await box.render("$openstack", { env })).toBe(expected);
});

describe("docker_context", () => {
  const files = { "~/.docker/config.json": '{"currentContext": "remote"}', "bare/config.json": "{}" };
  test.each([
    [{}, "remote"],
    [{ DOCKER_CONFIG: "bare" }, ""],
    [{ DOCKER_CONTEXT: "other" }, "other"],
    [{ DOCKER_CONTEXT: "default" }, ""],
    [{ DOCKER_CONTEXT: "desktop-linux" }, ""],
    [{ DOCKER_HOST: "unix:///run/docker.sock" }, ""],
    [{ DOCKER_HOST: "tcp://build:2376", DOCKER_CONTEXT: "other" }, "tcp://build:2376"],
    [{ DOCKER_HOST: "ssh://me:p@ss/word@build:22" }, "ssh://me@build:22"],
    [{ DOCKER_MACHINE_NAME: "machine", DOCKER_HOST: "tcp://build" }, "machine"],
  ])("with %j", async (env, shown) => {
    const box = new Sandbox().files({ ...files, Dockerfile: "" });
    expect(await box.render("$docker_context", { env })).toBe(shown && `via 🐳 ${shown} `);
  });

  test("only_with_files", async () => {
    const box = new Sandbox().files(files);
    expect(await box.render("$docker_context")).toBe("");
    expect(await box.config("docker_context.only_with_files = false").render("$docker_context")).toBe("via 🐳 remote ");
  });
});

test.each([
  [{}, "✉️ local "],
  [{ NATS_CONTEXT: "edge" }, "✉️ edge "],
  [{ NATS_CONTEXT: "removed" }, ""],
  [{ XDG_CONFIG_HOME: "/nowhere" }, ""],
])("nats with %j", async (env, expected) => {
  const box = new Sandbox("nats.disabled = false").files({
    "~/.config/nats/context.txt": "local",
    "~/.config/nats/context/local.json": "{}",
    "~/.config/nats/context/edge.json": "{}",
  });
  expect(await box.render("$nats", { env, configFile: box.configFile })).toBe(expected);
});
