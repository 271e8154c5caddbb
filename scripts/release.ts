// Builds dist/release: an executable and an npm package for each target, the main npm package, the manual
// page, the licences and their checksums.
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { packages } from "../package-lock.json";
import { manPage } from "../src/cli/man.ts";
import { messageOf } from "../src/system/errors.ts";
import { build, ROOT } from "./build.ts";
import { LICENSES_FILE, thirdPartyLicenses } from "./licenses.ts";
import { packMain, packPlatform } from "./release/npm-packages.ts";
import { HOST, TARGETS, type Target } from "./release/targets.ts";
import { selfTest } from "./self-test.ts";

const RELEASE = join(ROOT, "dist", "release");

async function digest(path: string, algorithm: "sha256" | "sha512", encoding: "hex" | "base64"): Promise<string> {
  return new Bun.CryptoHasher(algorithm).update(await Bun.file(path).bytes()).digest(encoding);
}

/** Unpacks the target's Bun from npm, if it is the very one in the lock file. */
async function fetchBun(target: Target, folder: string): Promise<string> {
  const name = `@oven/bun-${target.replace("arm64", "aarch64")}`;
  const { version, integrity } = packages[`node_modules/${name}` as "node_modules/@oven/bun-linux-x64"];
  const packed = await Bun.$`npm pack --ignore-scripts --loglevel=error ${name}@${version}`.cwd(folder).text();
  const tarball = join(folder, packed.trim());
  if (`sha512-${await digest(tarball, "sha512", "base64")}` !== integrity) {
    throw new Error(`${name}@${version} is not the package that package-lock.json names`);
  }
  await Bun.$`tar -xzf ${tarball}`.cwd(folder);
  return join(folder, "package", "bin", "bun");
}

async function release(target: Target): Promise<void> {
  const executable = join(RELEASE, `prompt-${target}`);
  const scratch = mkdtempSync(join(ROOT, "dist", "bun-"));
  try {
    await build(executable, { target: `bun-${target}`, executablePath: await fetchBun(target, scratch) });
  } finally {
    rmSync(scratch, { recursive: true });
  }
  if (target === HOST) selfTest(executable);
  await packPlatform(target, executable, RELEASE);
  console.log(`prompt-${target}: ${target === HOST ? "built and self-tested" : "built, not run"}`);
}

rmSync(RELEASE, { recursive: true, force: true });
mkdirSync(RELEASE, { recursive: true });
for (const target of TARGETS) {
  await release(target).catch((error) => {
    console.error(`prompt-${target}: failed, and left out: ${messageOf(error)}`);
    process.exitCode = 1;
  });
}
copyFileSync(join(ROOT, "LICENSE"), join(RELEASE, "LICENSE"));
await Bun.write(join(RELEASE, LICENSES_FILE), await thirdPartyLicenses());
await packMain(RELEASE);
await Bun.write(join(RELEASE, "prompt.1"), manPage());

let sums = "";
for (const name of readdirSync(RELEASE).sort())
  sums += `${await digest(join(RELEASE, name), "sha256", "hex")}  ${name}\n`;
await Bun.write(join(RELEASE, "SHA256SUMS"), sums);
