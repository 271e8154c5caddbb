import { format, list, style } from "../../config/options.ts";
import type { Environment } from "../../src/system/environment.ts";
import { readText } from "../../src/system/files/files.ts";
import { hostName, matchesName } from "../../src/system/identity.ts";
import { defineSegment } from "../define.ts";
import { THIS_MACHINE } from "../machine/readers/machine.ts";

function toolboxName(env: Environment): string | undefined {
  const named = /^name="(.+)"$/m.exec(readText(`${THIS_MACHINE.root}/run/.containerenv`) ?? "")?.[1];
  if (named || !env.DISTROBOX_ENTER_PATH) return named;
  return env.CONTAINER_ID || hostName().split(".")[0];
}

export const toolbox = defineSegment({
  name: "toolbox",
  about: "The Toolbx or Distrobox container that the shell runs in",
  options: {
    format: format("[$symbol( $name)]($style) ", "Its format"),
    symbol: format("⬢", "Its symbol"),
    style: style("yellow", "Its style"),
    default_names: list(["fedora-toolbox-*"], "Globs of the names that are left out, so that only the symbol shows"),
  },
  variables: { name: "The container's name" },
  triggers: { variables: ["DISTROBOX_ENTER_PATH"], paths: ["/run/.containerenv"] },
  dependsOn: "files",
  collect: ({ env }, { default_names }) => {
    const name = toolboxName(env);
    return name ? { name: matchesName(name, default_names) ? undefined : name } : undefined;
  },
});
