// Environments, containers and cloud accounts.
import type { Places } from "./place.ts";

export const SURROUNDING_PLACES: Places = {
  virtualenv: { env: { VIRTUAL_ENV: "/work/project/.venv" } },
  conda: { env: { CONDA_DEFAULT_ENV: "base" } },
  pixi: { env: { PIXI_ENVIRONMENT_NAME: "test", PIXI_PROJECT_NAME: "shop" } },
  nodeenv: { env: { NODE_VIRTUAL_ENV: "/work/tools" }, build: (box) => box.answers("node --version", "v22.3.0") },
  direnv: { script: "touch .envrc" },
  nix_shell: { env: { IN_NIX_SHELL: "pure", name: "tools" } },
  guix_shell: { env: { GUIX_ENVIRONMENT: "/gnu/store/x" } },
  spack: { env: { SPACK_ENV: "/envs/team/astro" } },
  meson: { env: { MESON_DEVENV: "1", MESON_PROJECT_NAME: "rendering-engine" } },
  container: { isMachine: true, files: { ".dockerenv": "" } },
  toolbox: { isMachine: true, files: { "run/.containerenv": 'name="fedora-toolbox-40"' } },
  singularity: { env: { SINGULARITY_NAME: "lab.sif" } },
  chezmoi_shell: { env: { CHEZMOI: "1" } },
  vim_shell: { env: { VIMRUNTIME: "/usr/share/vim" } },
  midnight_commander: { env: { MC_SID: "7" } },
  xplr: { env: { XPLR_PID: "7" } },
  lf: { env: { LF_LEVEL: "1" } },
  nnn: { env: { NNNLVL: "1" } },
  ranger: { env: { RANGER_LEVEL: "2" } },
  yazi: { env: { YAZI_LEVEL: "1" } },

  kubernetes: {
    files: {
      "~/.kube/config": "current-context: eu-prod-1\ncontexts: [{ name: eu-prod-1, context: { namespace: shop } }]",
    },
  },
  docker_context: { env: { DOCKER_CONTEXT: "staging" } },
  aws: {
    files: { "~/.aws/config": "[profile work]\nregion = eu-west-1\n" },
    env: { AWS_PROFILE: "work", AWS_ACCESS_KEY_ID: "x" },
  },
  aws_eb_env: {
    files: {
      ".elasticbeanstalk/config.yml":
        "branch-defaults: { default: { environment: live } }\nglobal: { application_name: shop }",
    },
  },
  azure: {
    files: { "~/.azure/azureProfile.json": '{"subscriptions": [{"name": "Shop Production", "isDefault": true}]}' },
  },
  gcloud: {
    files: {
      "~/.config/gcloud/active_config": "default",
      "~/.config/gcloud/configurations/config_default": "[core]\nproject = shop\n[compute]\nregion = us-east1\n",
    },
  },
  google_app_cred: {
    files: { "key.json": '{"type": "service_account", "project_id": "shop", "client_email": "ci@example.com"}' },
    build: (box) => Object.assign(box.env, { GOOGLE_APPLICATION_CREDENTIALS: box.path("key.json") }),
  },
  openstack: { env: { OS_CLOUD: "lab", OS_PROJECT_NAME: "shop" } },
  terraform: { files: { "main.tf": "", ".terraform/environment": "staging" } },
  pulumi: { files: { "Pulumi.yaml": "name: shop" }, env: { PULUMI_STACK: "staging" } },
  nats: { files: { "~/.config/nats/context.txt": "local", "~/.config/nats/context/local.json": "{}" } },
};
