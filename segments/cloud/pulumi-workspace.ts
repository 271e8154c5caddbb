import type { Context } from "../../src/engine/context.ts";
import { textAt } from "../../src/system/documents.ts";
import { realPath } from "../../src/system/files.ts";
import { configPath, configReader, readOptional } from "./config-files.ts";

const readProjectName = configReader("yaml", (project) => textAt(project, "name"));
const readStack = configReader("json", (workspace) => textAt(workspace, "stack"));
const readUsername = configReader("json", (credentials) =>
  textAt(credentials, "accounts", textAt(credentials, "current") ?? "", "username"),
);

function inPulumiHome(context: Context, name: string): string | undefined {
  const home = configPath(context, context.env.PULUMI_HOME, ".pulumi");
  return home && `${home}/${name}`;
}

/** Pulumi keeps the choice in a file named after the project's path, which it may have reached through a link. */
export function selectedStack(context: Context, projectFile: string): string | undefined {
  if (context.env.PULUMI_STACK) return context.env.PULUMI_STACK;
  const name = readOptional(context, readProjectName, projectFile);
  if (!name) return undefined;
  const stackFor = (path: string): string | undefined =>
    readOptional(
      context,
      readStack,
      inPulumiHome(context, `workspaces/${name}-${Bun.SHA1.hash(path, "hex")}-workspace.json`),
    );
  return stackFor(projectFile) ?? stackFor(realPath(projectFile) ?? projectFile);
}

export function signedInUser(context: Context): string | undefined {
  return readOptional(context, readUsername, inPulumiHome(context, "credentials.json"));
}
