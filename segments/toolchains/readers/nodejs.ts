import { style } from "../../../config/options.ts";
import { defineReader } from "../toolchain.ts";
import { projectValue } from "./project-files.ts";

export const nodejs = defineReader({
  options: { not_capable_style: style("bold red", "Its style when the version is outside `engines.node`") },
  read: async ({ context, options, uses, probe, version }) => {
    const manager = uses("package_manager", "package_manager_version")
      ? require<typeof import("./package-manager.ts")>("./package-manager.ts").findPackageManager(context)
      : undefined;
    const managed = manager && { package_manager: manager.name, package_manager_version: manager.version };
    if (!uses("version", "engines_version")) return { ...managed };
    const found = await probe();
    const range = projectValue(context, "package.json", "json", "engines", "node");
    const release = found.version?.split("-")[0];
    const unmet = release && range && /\d/.test(range) && !Bun.semver.satisfies(release, range);
    return {
      ...managed,
      version: version(found),
      ...(unmet && { engines_version: range, style: options.not_capable_style }),
    };
  },
});
