import type { Config } from "../../config/config.ts";
import { configFromFiles } from "../../config/load.ts";
import { CATALOG } from "../../segments/index.ts";
import type { Request } from "../request/request.ts";
import { Inputs } from "../system/files/inputs.ts";
import { record } from "../system/files/recording.ts";

/** The user's config. Never throws, and gives the same object for as long as nothing behind it has changed. */
export function loadConfig(request: Request): Config {
  let read: { branch: string | undefined } | undefined;
  return configFromFiles(request, CATALOG, () => {
    read ??= {
      branch: require<typeof import("../vcs/current-branch.ts")>("../vcs/current-branch.ts").currentBranch(request),
    };
    return read.branch;
  });
}

/** The user's config, with a quick test of whether the request would get the same one again. */
export function loadConfigWithTest(request: Request): [config: Config, isCurrent: () => boolean] {
  const inputs = new Inputs();
  const config = record(inputs, () => loadConfig(request));
  // A `[[when]]` table may go by what no timestamp shows, such as the host's name.
  const restsOnFiles = config.source.layers.every((layer) => !layer.applies);
  return [config, () => (restsOnFiles && inputs.hold()) || loadConfig(request) === config];
}
