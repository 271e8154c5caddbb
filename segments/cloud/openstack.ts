import { format, style } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { entriesAt, textAt } from "../../src/system/documents/documents.ts";
import { xdgFolder } from "../../src/system/environment.ts";
import { join } from "../../src/system/files/paths.ts";
import { defineSegment } from "../define.ts";
import { configPath, configReader, readOptional } from "./config-files.ts";

const FILE_NAMES = ["clouds.yaml", "clouds.yml", "clouds.json"];

const readProjects = configReader(
  "yaml",
  (file) => new Map(entriesAt(file, "clouds").map(([name, cloud]) => [name, textAt(cloud, "auth", "project_name")])),
);

function findProject(context: Context, cloud: string): string | undefined {
  const { env, request } = context;
  const folders = [
    request.directory,
    `${xdgFolder(env, "CONFIG")}/openstack`,
    configPath(context, undefined, ".config/openstack"),
    "/etc/openstack",
  ];
  const paths = [
    env.OS_CLIENT_CONFIG_FILE && configPath(context, env.OS_CLIENT_CONFIG_FILE, ""),
    ...folders.flatMap((folder) => (folder?.startsWith("/") ? FILE_NAMES.map((name) => join(folder, name)) : [])),
  ];
  for (const path of paths) {
    const project = readOptional(context, readProjects, path)?.get(cloud);
    if (project) return project;
  }
  return undefined;
}

export const openstack = defineSegment({
  name: "openstack",
  role: "warning",
  about: "The OpenStack cloud and project",
  options: {
    format: format("on [$symbol$cloud(\\($project\\))]($style) ", "Its format"),
    symbol: format("☁️  ", "Its symbol"),
    style: style("bold yellow", "Its style"),
  },
  variables: { cloud: "The cloud, from `OS_CLOUD`", project: "The project, from `OS_PROJECT_NAME` or clouds.yaml" },
  triggers: { variables: ["OS_CLOUD"] },
  dependsOn: "files",
  collect: (context) => {
    const { OS_CLOUD: cloud, OS_PROJECT_NAME: project } = context.env;
    return cloud ? { cloud, project: project || findProject(context, cloud) } : undefined;
  },
});
