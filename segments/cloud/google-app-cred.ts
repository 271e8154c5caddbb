import { format, style, table } from "../../config/options.ts";
import { readDocument, textAt } from "../../src/system/documents/documents.ts";
import { resolve } from "../../src/system/files/paths.ts";
import { defineSegment } from "../define.ts";

function readCredentials(path: string): unknown {
  try {
    return readDocument(path, "json");
  } catch {
    // The parser's message could quote the key.
    throw new Error(`${path} is not a JSON file of credentials`);
  }
}

export const googleAppCred = defineSegment({
  name: "google_app_cred",
  about: "The Google credentials that `GOOGLE_APPLICATION_CREDENTIALS` names",
  options: {
    format: format("[$symbol$project]($style) ", "Its format"),
    symbol: format("gcp ", "Its symbol"),
    style: style("blue", "Its style"),
    project_aliases: table({}, "Other names for projects"),
  },
  variables: {
    project: "The project, or for a user's own credentials the one that is billed",
    type: "The kind of credentials, such as `service_account`",
    email: "The address of the service account",
  },
  triggers: { variables: ["GOOGLE_APPLICATION_CREDENTIALS"] },
  dependsOn: "files",
  collect: ({ env, request }, { project_aliases }) => {
    const path = env.GOOGLE_APPLICATION_CREDENTIALS;
    const credentials = path ? readCredentials(resolve(request.directory, path)) : undefined;
    if (credentials === undefined) return undefined;
    const project = textAt(credentials, "project_id") ?? textAt(credentials, "quota_project_id");
    return {
      project: project && (project_aliases[project] ?? project),
      type: textAt(credentials, "type"),
      email: textAt(credentials, "client_email"),
    };
  },
});
