import { type Topic, turnOn } from "../topic.ts";

export const CLOUD: Topic = {
  file: "cloud",
  title: "Cloud and infrastructure",
  introduction: "These segments show which account, cluster or workspace your next command would act on.",
  examples: {
    kubernetes: turnOn(
      "This shortens every context with `prod` in its name, and shows it in red.",
      'contexts = [{ context_pattern = ".*prod.*", context_alias = "PROD", style = "bold red" }]',
      "k8s PROD/shop",
    ),
    docker_context: turnOn(
      "This shows it in every folder, with or without a Dockerfile.",
      "only_with_files = false",
      "docker staging",
    ),
    aws: turnOn("This gives a region a shorter name.", 'region_aliases = { eu-west-1 = "ie" }', "aws work ie"),
    aws_eb_env: turnOn("This adds the application.", 'text = "$application/$environment"', "eb shop/live"),
    azure: turnOn(
      "This gives a subscription a shorter name.",
      'subscription_aliases = { "Shop Production" = "prod" }',
      "az prod",
    ),
    gcloud: turnOn("This shows the project and its region.", 'text = "$project( $region)"', "gcloud shop us-east1"),
    google_app_cred: turnOn(
      "This shows the service account, in place of the project.",
      'text = "$email"',
      "gcp ci@example.com",
    ),
    openstack: turnOn("This shows the cloud without its project.", 'text = "$cloud"', "openstack lab"),
    terraform: turnOn(
      "This shows every workspace but the default one.",
      'ignore_workspaces = ["default"]',
      "tf staging",
    ),
    pulumi: turnOn("This shows the stack that is selected for the project.", "", "pulumi staging"),
    nats: turnOn("This shows the context only below `~/project`.", 'only_in = ["~/project"]', "nats local"),
  },
};
