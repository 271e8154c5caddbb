// Tools from Debian unstable, unpacked into a folder. The system's own packages are left alone.
import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { quote } from "../../src/shell/quote.ts";
import { type Setting, searchingFirst, THIS_MACHINE } from "./setting.ts";

/** The package of each program. */
const PROGRAMS = {
  jj: "jujutsu",
  git: "git",
  fish: "fish",
  bash: "bash",
  starship: "starship",
  gh: "gh",
  glab: "glab",
};
const BLE_SH = { package: "ble.sh", script: "usr/share/blesh/ble.sh" };
const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

async function debianMirror(): Promise<string> {
  const format = "$(REPO_URI)";
  const listed = await Bun.$`apt-get indextargets --format ${format} "Label: Debian"`.nothrow().text();
  const [mirror] = listed.split("\n");
  if (!mirror) throw new Error("TEST_NEWER needs Debian, with its package lists: run `apt-get update`.");
  return mirror;
}

/** With an empty list of what is installed, apt fetches every library too. Gives the packages' files. */
async function download(folder: string): Promise<string[]> {
  const archives = join(folder, "cache/archives");
  for (const place of [join(folder, "lists"), archives]) mkdirSync(join(place, "partial"), { recursive: true });
  writeFileSync(join(folder, "sources.list"), `deb [signed-by=${KEYRING}] ${await debianMirror()} unstable main\n`);
  writeFileSync(join(folder, "status"), "");
  const options = Object.entries({
    "Etc::sourcelist": "sources.list",
    "Etc::sourceparts": "none",
    "State::lists": "lists",
    "State::status": "status",
    Cache: "cache",
  }).map(([name, path]) => `-oDir::${name}=${join(folder, path)}`);
  await Bun.$`apt-get -qq ${options} update`;
  await Bun.$`apt-get -qq ${options} install --download-only --no-install-recommends ${Object.values(PROGRAMS)} ${BLE_SH.package}`;
  return readdirSync(archives).flatMap((name) => (name.endsWith(".deb") ? join(archives, name) : []));
}

/** The programs need a newer C library than the system's, so each is pointed at the one that came with it. */
async function useOwnLibraries(root: string): Promise<void> {
  const [loader] = new Bun.Glob("usr/lib/*-linux-gnu/ld-linux-*").scanSync({ cwd: root, absolute: true });
  if (!loader) throw new Error(`${root} holds no C library.`);
  const helpers = new Bun.Glob("usr/lib/git-core/*").scanSync({ cwd: root, absolute: true });
  for (const program of [...Object.keys(PROGRAMS).map((name) => join(root, "usr/bin", name)), ...helpers]) {
    if ((await Bun.file(program).slice(0, 4).text()) !== "\x7fELF") continue;
    await Bun.$`patchelf --set-interpreter ${loader} --force-rpath --set-rpath ${join(loader, "..")} ${program}`;
  }
}

function runs(program: string): boolean {
  // gh and glab would otherwise look for a newer release of themselves.
  const env = { ...process.env, GH_NO_UPDATE_NOTIFIER: "1", GLAB_CHECK_UPDATE: "false", CHECK_UPDATE: "false" };
  return existsSync(program) && Bun.spawnSync([program, "--version"], { env }).success;
}

/** Fills `folder`, unless its programs already run; then it is only read. Links to them go in `bin`. */
export async function withNewerTools(folder: string, bin: string): Promise<Setting> {
  const root = join(folder, "root");
  const pathOf = (name: string): string => join(root, "usr/bin", name);
  const names = Object.keys(PROGRAMS);
  const bleScript = join(root, BLE_SH.script);
  if (!names.map(pathOf).every(runs) || !existsSync(bleScript)) {
    console.log(`Unpacking ${names.join(", ")} and ${BLE_SH.package} from Debian unstable into ${folder}`);
    for (const file of await download(folder)) await Bun.$`dpkg-deb --extract ${file} ${root}`;
    await useOwnLibraries(root);
  }
  mkdirSync(bin, { recursive: true });
  for (const name of names) if (name !== "git") symlinkSync(pathOf(name), join(bin, name));
  // git would otherwise hand some of its commands to the system's older one.
  const helpers = `GIT_EXEC_PATH=${quote(join(root, "usr/lib/git-core"))}`;
  writeFileSync(join(bin, "git"), `#!/bin/bash -p\n${helpers} exec ${quote(pathOf("git"))} "$@"\n`, { mode: 0o755 });
  return { ...THIS_MACHINE, hasNewerTools: true, env: { ...searchingFirst(bin, process.env), TEST_BLE_SH: bleScript } };
}
