import { format, style } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { readDocument, textAt } from "../../src/system/documents/documents.ts";
import { defineSegment } from "../define.ts";

/** The EB CLI keeps an environment for each git branch, and goes by `default` where there is none. */
async function branchName(context: Context): Promise<string> {
  const { locateRepository } = require<typeof import("../../src/vcs/git/locate.ts")>("../../src/vcs/git/locate.ts");
  const { readBranch, shortName } = require<typeof import("../../src/vcs/git/refs.ts")>("../../src/vcs/git/refs.ts");
  const { repository } = locateRepository(context);
  const ref = repository && (await readBranch(context, repository));
  return ref ? shortName(ref) : "default";
}

export const awsEbEnv = defineSegment({
  name: "aws_eb_env",
  about: "The Elastic Beanstalk environment that `eb use` chose for this project and branch",
  options: {
    format: format("[$symbol$environment]($style) ", "Its format"),
    symbol: format("eb ", "Its symbol"),
    style: style("green", "Its style"),
  },
  variables: { environment: "The environment", application: "The application" },
  dependsOn: "files",
  collect: (context) => {
    const path = context.findUp(".elasticbeanstalk/config.yml");
    if (!path) return undefined;
    const settings = readDocument(path, "yaml");
    return branchName(context).then((branch) => {
      const environment = textAt(settings, "branch-defaults", branch, "environment");
      return environment ? { environment, application: textAt(settings, "global", "application_name") } : undefined;
    });
  },
});
