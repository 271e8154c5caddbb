import type { Context } from "../../src/context/context.ts";
import { entriesAt, textAt } from "../../src/system/documents/documents.ts";
import { realPath } from "../../src/system/files/files.ts";
import { configPath, configReader, readOptional } from "./config-files.ts";

/** A backend's address may hold a key, so it is known by its hash. */
function backendKey(address: string | undefined): bigint | number | undefined {
  return address ? Bun.hash(address) : undefined;
}

const readProject = configReader("yaml", (project) => ({
  name: textAt(project, "name"),
  backend: backendKey(textAt(project, "backend", "url")),
}));
const readWorkspace = configReader("json", (workspace) => ({
  stack: textAt(workspace, "stack"),
  byBackend: new Map(entriesAt(workspace, "stacks").map(([address, name]) => [backendKey(address), textAt(name)])),
}));
const readLogin = configReader("json", (credentials) => ({
  username: textAt(credentials, "accounts", textAt(credentials, "current") ?? "", "username"),
  backend: backendKey(textAt(credentials, "current")),
}));

function inPulumiHome(context: Context, name: string): string | undefined {
  const home = configPath(context, context.env.PULUMI_HOME, ".pulumi");
  return home && `${home}/${name}`;
}

function login(context: Context): ReturnType<typeof readLogin> {
  return context.once("pulumi login", () =>
    readOptional(context, readLogin, inPulumiHome(context, "credentials.json")),
  );
}

/** Pulumi keeps the choice in a file named after the project's path, which it may have reached through a link. */
export function selectedStack(context: Context, projectFile: string): string | undefined {
  if (context.env.PULUMI_STACK) return context.env.PULUMI_STACK;
  const project = readOptional(context, readProject, projectFile);
  if (!project?.name) return undefined;
  const backend = backendKey(context.env.PULUMI_BACKEND_URL) ?? project.backend ?? login(context)?.backend;
  const stackFor = (path: string): string | undefined => {
    const file = inPulumiHome(context, `workspaces/${project.name}-${Bun.SHA1.hash(path, "hex")}-workspace.json`);
    const workspace = readOptional(context, readWorkspace, file);
    // Newer versions keep a stack for each backend.
    return workspace?.byBackend.get(backend) ?? workspace?.stack;
  };
  return stackFor(projectFile) ?? stackFor(realPath(projectFile) ?? projectFile);
}

export function signedInUser(context: Context): string | undefined {
  return login(context)?.username;
}
