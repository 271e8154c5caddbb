import { format, list, listOf, option, style, TEXT_LIST } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { linkStat } from "../../src/system/files/files.ts";
import { basename, resolve } from "../../src/system/files/paths.ts";
import { KIB } from "../../src/system/limits.ts";
import { defineSegment, detection } from "../define.ts";
import { versionFormat } from "../toolchains/version.ts";
import { withVersion } from "../toolchains/with-version.ts";

function selectedWorkspace(context: Context): string {
  const { TF_WORKSPACE, TF_DATA_DIR } = context.env;
  if (TF_WORKSPACE) return TF_WORKSPACE;
  const path = resolve(context.request.directory, TF_DATA_DIR || ".terraform", "environment");
  // A project could point it at a token, to have that shown and cached.
  if (linkStat(path)?.isSymbolicLink()) throw new Error(`${path} is a symbolic link, which is not followed`);
  return context.read(path, KIB)?.trim() || "default";
}

export const terraform = defineSegment({
  name: "terraform",
  role: "warning",
  about: "The Terraform or OpenTofu workspace",
  options: {
    format: format("via [$symbol$workspace]($style) ", "Its format"),
    symbol: format("💠 ", "Its symbol"),
    style: style("bold 105", "Its style"),
    ignore_workspaces: list([], "Workspaces in which it is hidden, such as `default`"),
    version_format: versionFormat(),
    commands: option(
      listOf(TEXT_LIST),
      [
        ["terraform", "version"],
        ["tofu", "version"],
      ],
      "Commands that print the version; the first to answer is used",
    ),
    ...detection({ extensions: ["tf", "tofu", "tfplan", "tfstate"], folders: [".terraform"] }),
  },
  variables: { workspace: "The workspace", version: "The version of Terraform or OpenTofu" },
  triggers: {},
  dependsOn: "files",
  collect: async (context, options) => {
    if (!(await context.detects(options))) return undefined;
    const workspace = selectedWorkspace(context);
    if (options.ignore_workspaces.includes(workspace)) return undefined;
    const probes = options.commands.map((command) => ({
      command,
      pattern: /^(?:Terraform |OpenTofu )?v?(?<version>\d\S*)/m,
      pins: [basename(command[0] ?? "") === "tofu" ? ".opentofu-version" : ".terraform-version"],
    }));
    return withVersion(context, options, { workspace }, probes);
  },
});
