// The npm packages of a release. They have no install script: one for each platform carries its executable, and the
// main one depends on them all as optional, so that npm fetches the one that fits.
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import source from "../../package.json";
import { manPage } from "../../src/cli/man.ts";
import { ROOT } from "../build.ts";
import { LICENSES_FILE, thirdPartyLicenses } from "../licenses.ts";
import { TARGETS, type Target } from "./targets.ts";

const { name, version, description, license, keywords, os, cpu } = source;
const packageOf = (target: Target): string => `${name}-${target}`;
let licenses: Promise<string> | undefined;

/** Packs this file as the command `prompt`, and gives the tarball's path. */
async function pack(
  fields: { name: string; [field: string]: unknown },
  command: string,
  folder: string,
  gzipLevel: number,
): Promise<string> {
  const contents = mkdtempSync(join(folder, "package-"));
  try {
    mkdirSync(join(contents, "bin"));
    copyFileSync(command, join(contents, "bin/prompt"));
    chmodSync(join(contents, "bin/prompt"), 0o755);
    for (const file of ["LICENSE", "README.md"]) copyFileSync(join(ROOT, file), join(contents, file));
    licenses ??= thirdPartyLicenses();
    writeFileSync(join(contents, LICENSES_FILE), await licenses);
    writeFileSync(join(contents, "prompt.1"), manPage());
    const manifest = { ...fields, version, license, bin: { prompt: "bin/prompt" }, man: ["prompt.1"] };
    writeFileSync(join(contents, "package.json"), JSON.stringify(manifest, null, 2));
    await Bun.$`${process.execPath} pm pack --gzip-level ${gzipLevel} --destination ${folder}`.cwd(contents).quiet();
  } finally {
    rmSync(contents, { recursive: true });
  }
  return join(folder, `${fields.name}-${version}.tgz`);
}

export function packPlatform(target: Target, executable: string, folder: string, gzipLevel = 9): Promise<string> {
  const [system, processor, library = "glibc"] = target.split("-");
  const fields = {
    name: packageOf(target),
    description: `The executable of ${name} for ${target}`,
    os: [system],
    cpu: [processor],
    ...(system === "linux" && { libc: [library] }),
  };
  return pack(fields, executable, folder, gzipLevel);
}

export function packMain(folder: string): Promise<string> {
  const optionalDependencies = Object.fromEntries(TARGETS.map((target) => [packageOf(target), version]));
  const fields = { name, description, keywords, os, cpu, optionalDependencies };
  return pack(fields, join(import.meta.dir, "launcher.sh"), folder, 9);
}
