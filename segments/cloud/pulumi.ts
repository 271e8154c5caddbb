import { flag, format, style } from "../../config/options.ts";
import { isFile } from "../../src/system/files/files.ts";
import { ancestors, join } from "../../src/system/files/paths.ts";
import { defineSegment } from "../define.ts";
import { versionFormat } from "../toolchains/version.ts";
import { withVersion } from "../toolchains/with-version.ts";

const PROJECT_FILES = ["Pulumi.yaml", "Pulumi.yml"];

export const pulumi = defineSegment({
  name: "pulumi",
  role: "warning",
  about: "The Pulumi stack and user",
  options: {
    format: format("via [$symbol($username@)$stack]($style) ", "Its format"),
    symbol: format("\u{f1b2} ", "Its symbol"),
    style: style("bold 5", "Its style"),
    version_format: versionFormat(),
    search_upwards: flag(true, "Look for the project in the folders above, too"),
  },
  variables: { stack: "The selected stack", username: "Who is signed in", version: "The version of Pulumi" },
  triggers: { filesAbove: PROJECT_FILES },
  dependsOn: "files",
  collect: (context, options) => {
    const { directory } = context.request;
    const folders = options.search_upwards ? ancestors(directory) : [directory];
    const projectFile = folders.flatMap((folder) => PROJECT_FILES.map((name) => join(folder, name))).find(isFile);
    if (!projectFile) return undefined;
    const { selectedStack, signedInUser } = require<typeof import("./pulumi-workspace.ts")>("./pulumi-workspace.ts");
    const known = { stack: selectedStack(context, projectFile), username: signedInUser(context) };
    return withVersion(context, options, known, [
      { command: ["pulumi", "version"], pattern: /^v?(?<version>\d+\.\d+\.[^.\s]+)/m },
    ]);
  },
});
