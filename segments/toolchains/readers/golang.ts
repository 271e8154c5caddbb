import { style } from "../../../config/options.ts";
import type { Context } from "../../../src/context/context.ts";
import { xdgFolder } from "../../../src/system/environment.ts";
import { readFolder } from "../../../src/system/files/files.ts";
import { defineReader } from "../toolchain.ts";
import { compareVersions, type Found } from "../version.ts";

const FIRST_TO_SWITCH = "1.21rc1";

function directive(text: string | undefined, name: "go " | "toolchain +go"): string | undefined {
  return new RegExp(`^ *${name} *(\\d[\\w.]{0,30})`, "m").exec(text?.replaceAll("\t", " ") ?? "")?.[1];
}

/** A setting from the environment, or as `go env -w` stored it. */
function setting(context: Context, name: string): string | undefined {
  const { env, home } = context;
  const configs = process.platform === "darwin" ? `${home}/Library/Application Support` : xdgFolder(env, "CONFIG");
  return env[name] || new RegExp(`^${name}=(.+)`, "m").exec(context.read(env.GOENV ?? `${configs}/go/env`) ?? "")?.[1];
}

function isDownloaded(context: Context, version: string): boolean {
  const goPath = setting(context, "GOPATH")?.split(":")[0] ?? `${context.home}/go`;
  const entries = readFolder(`${setting(context, "GOMODCACHE") ?? `${goPath}/pkg/mod`}/golang.org`) ?? [];
  return entries.some(({ name }) => name.startsWith("toolchain@") && name.includes(`-go${version}.`));
}

/** `go` hands over to the toolchain that a module asks for, downloading it if need be. The probe forbids that. */
function afterSwitching(context: Context, local: string): Found {
  const policy = setting(context, "GOTOOLCHAIN") ?? "auto";
  if (compareVersions(local, FIRST_TO_SWITCH) < 0) return { version: local };
  let pinned = /^go(\d[\w.]*)/.exec(policy)?.[1];
  if (policy.endsWith("auto")) {
    const path = (context.env.GOWORK !== "off" && context.findUp("go.work")) || context.findUp("go.mod");
    const text = path && context.read(path);
    const [named, least] = [directive(text, "toolchain +go"), directive(text, "go ")];
    if (named && compareVersions(named, pinned ?? local) > 0) pinned = named;
    if (least && compareVersions(least, pinned ?? local) > 0) {
      const release = /^\d+\.\d+$/.test(least) ? `${least}.0` : least;
      if (isDownloaded(context, release)) return { version: release };
    }
  }
  if (!pinned || pinned === local) return { version: local };
  return isDownloaded(context, pinned) ? { version: pinned } : { missing: `go${pinned}` };
}

export const golang = defineReader({
  options: { not_capable_style: style("bold red", "Its style when the version is older than go.mod asks for") },
  read: async ({ context, options, uses, probe, version }) => {
    if (!uses("version", "mod_version")) return {};
    const local = await probe();
    if (!local.version) return { version: version(local) };
    const found = afterSwitching(context, local.version);
    const least = directive(context.read("go.mod"), "go ");
    const unmet = least && compareVersions(found.version ?? local.version, least) < 0;
    return { version: version(found), ...(unmet && { mod_version: least, style: options.not_capable_style }) };
  },
});
