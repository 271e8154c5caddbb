import { Workshop } from "../../segments/toolchains/support.ts";
import { named, type Scene, showing } from "../scene.ts";

const place = (files: Record<string, string>, env: Record<string, string> = {}) => {
  const box = new Workshop().files(files);
  Object.assign(box.env, env);
  return box;
};

const KUBECONFIG = `current-context: gke_shop_eu_staging
contexts:
- name: gke_shop_eu_staging
  context: {cluster: eu-1, user: dev, namespace: shop}
`;
const AZURE = {
  subscriptions: [{ id: "1", name: "Long Name", user: { name: "dev" }, isDefault: true }],
  installationId: "1",
};

export const CLOUD_SCENES: Scene[] = [
  {
    name: "aws with expired keys",
    modules: ["aws"],
    build: () =>
      place(
        { "~/.aws/config": "[profile work]\nregion = eu-west-1\n" },
        { AWS_PROFILE: "work", AWS_ACCESS_KEY_ID: "x", AWS_SESSION_EXPIRATION: "2020-01-01T00:00:00Z" },
      ),
    configs: [
      { aws: { region_aliases: { "eu-west-1": "ie" }, profile_aliases: { work: "w" }, expiration_symbol: "old" } },
    ],
  },
  {
    name: "aws with a region alone",
    modules: [],
    build: () => place({}, { AWS_REGION: "us-east-1" }),
    configs: [{ aws: {} }, { aws: { force_display: true } }],
  },
  {
    name: "clouds",
    modules: ["azure", "gcloud", "kubernetes", "openstack", "docker_context"],
    build: () =>
      place(
        {
          Dockerfile: "",
          "~/.azure/azureProfile.json": JSON.stringify(AZURE),
          "~/.config/gcloud/active_config": "default",
          "~/.config/gcloud/configurations/config_default":
            "[core]\naccount = dev@example.org\nproject = shop\n[compute]\nregion = us-east1\n",
          "~/.kube/config": KUBECONFIG,
          "~/.config/openstack/clouds.yaml": "clouds:\n  corp:\n    auth:\n      project_name: shop\n",
        },
        { OS_CLOUD: "corp", DOCKER_CONTEXT: "remote" },
      ),
    configs: [
      {
        azure: { subscription_aliases: { "Long Name": "short" }, format: showing("subscription username") },
        gcloud: {
          region_aliases: { "us-east1": "ue" },
          project_aliases: { shop: "s" },
          format: showing("region account domain project active"),
        },
        kubernetes: {
          context_aliases: { "gke_.*_(?P<name>\\w+)": "gke-$name" },
          user_aliases: { dev: "d" },
          format: showing("context namespace user cluster"),
        },
        docker_context: { only_with_files: false, detect_files: [] },
      },
      {
        kubernetes: {
          contexts: [
            {
              context_pattern: "gke_(.*)_eu.*",
              user_pattern: "dev",
              context_alias: "$1",
              user_alias: "u",
              style: "red",
              symbol: "K ",
            },
          ],
        },
      },
      { gcloud: { detect_env_vars: ["ABSENT"] }, kubernetes: { detect_env_vars: ["ABSENT"] } },
    ],
  },
  {
    name: "infrastructure",
    modules: ["terraform", "pulumi", "nats"],
    build: () =>
      place(
        {
          "main.tofu": "",
          "Pulumi.yaml": "name: shop",
          "~/.config/nats/context.txt": "local",
          "~/.config/nats/context/local.json": "{}",
        },
        { TF_WORKSPACE: "prod" },
      )
        .prints("~/bin/terraform", "Terraform v1.9.0")
        .prints("~/bin/tofu", "OpenTofu v1.8.1")
        .prints("~/bin/pulumi", "v3.120.0")
        .prints("~/bin/nats", '{"name": "local"}'),
    configs: [
      {
        terraform: { commands: [["tofu", "version"]], format: showing("version workspace") },
        pulumi: { search_upwards: false, format: showing("stack username") },
      },
    ],
  },
  {
    name: "environments",
    modules: ["conda", "guix_shell", "meson", "nix_shell", "singularity", "spack", "vcsh"],
    build: () =>
      place(
        {},
        {
          CONDA_DEFAULT_ENV: "/envs/team/ml",
          GUIX_ENVIRONMENT: "/gnu/store/x",
          MESON_DEVENV: "1",
          MESON_PROJECT_NAME: "engine",
          IN_NIX_SHELL: "pure",
          name: "tools",
          NIX_SHELL_LEVEL: "2",
          SINGULARITY_NAME: "centos.img",
          SPACK_ENV: "/envs/team/astro",
          VCSH_REPO_NAME: "dotfiles",
        },
      ),
    configs: [
      {
        conda: { truncation_length: 2 },
        meson: { truncation_length: 3, truncation_symbol: "~" },
        nix_shell: { ...named("pure_msg impure_msg unknown_msg"), format: showing("state name level") },
        spack: { truncation_length: 0 },
      },
      { conda: { detect_env_vars: ["ABSENT"] } },
    ],
  },
  {
    name: "conda's base, and Nix on the path",
    modules: [],
    build: () => place({}, { CONDA_DEFAULT_ENV: "base" }).onPath("/nix/store/x/bin"),
    configs: [
      { conda: {}, nix_shell: {} },
      { conda: { ignore_base: false }, nix_shell: { heuristic: true, unknown_msg: "maybe" } },
    ],
  },
  {
    name: "pixi and mise",
    modules: ["pixi", "mise"],
    build: () =>
      place({ "pixi.toml": "", "mise.toml": "" }, { PIXI_ENVIRONMENT_NAME: "default", PIXI_PROJECT_NAME: "shop" })
        .prints("~/bin/pixi", "pixi 0.41.1")
        .prints("~/bin/other", "pixi 0.50.0")
        .prints("~/bin/mise", "true"),
    configs: [
      {
        pixi: { pixi_binary: ["other"], show_default_environment: false },
        mise: named("healthy_symbol unhealthy_symbol"),
      },
      { pixi: { format: showing("environment project_name") } },
    ],
  },
  {
    name: "direnv with a file that is not allowed",
    modules: ["direnv"],
    build: () => {
      const box = place({ ".envrc": "" });
      const state = { foundRC: { allowed: 1, path: box.path(".envrc") }, loadedRC: null };
      return box.prints("~/bin/direnv", JSON.stringify({ config: {}, state }));
    },
    configs: [
      {
        direnv: {
          ...named("allowed_msg not_allowed_msg denied_msg loaded_msg unloaded_msg"),
          format: showing("loaded allowed rc_path"),
        },
      },
      { direnv: { detect_files: [], detect_env_vars: ["HOME"] } },
    ],
  },
];
