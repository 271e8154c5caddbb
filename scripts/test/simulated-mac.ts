// macOS, as far as Linux can show it: a build that takes the darwin branches, and shells linked to tests/macos/shim.c.
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile, ENTRY, ROOT } from "../build.ts";
import { type Setting, searchingFirst, THIS_MACHINE } from "./setting.ts";

/** The tests that reach other code on a Mac: the pipes, the resident's life, and a git status without inotify. */
export const MAC_FILES: RegExp =
  /^tests\/(macos\/.*|shell\/(every-shell|zsh|instant|zsh-children|zsh-options|named-pipes|isolation|.*mac.*))\.test\.ts$/;

/** Files of which only some tests do, each with a pattern for the names of those. */
export const MAC_TESTS: Readonly<Record<string, string>> = {
  "tests/vcs/git/differential.test.ts": "a keeper that sweeps",
};

const SHELLS = ["zsh", "bash", "fish"];

function asOnMac(libSystem: string): Bun.BunPlugin {
  return {
    name: "as on a Mac",
    setup: (bundler) => {
      bundler.onLoad({ filter: /\/(src|segments|config)\/.*\.ts$/ }, ({ path }) => ({
        loader: "ts",
        contents: readFileSync(path, "utf8")
          .replaceAll("process.platform", '"darwin"')
          .replaceAll("libSystem.B.dylib", libSystem)
          .replaceAll("/proc/", "/no-proc/"),
      }));
    },
  };
}

/** Linked, not preloaded, so that neither the shell's environment nor the commands that it runs are changed. */
async function copyShell(original: string, copy: string, shim: string): Promise<void> {
  // $OSTYPE is compiled in.
  const bytes = readFileSync(original, "latin1").replaceAll("linux-gnu\0", "darwin24\0\0");
  writeFileSync(copy, bytes, { encoding: "latin1", mode: 0o755 });
  await Bun.$`patchelf --add-needed ${shim} ${copy}`;
}

/** Builds the simulation in this folder, from the system's shells: the newer ones do not survive a second patchelf. */
export async function simulateMac(folder: string): Promise<Setting> {
  const shim = join(folder, "shim.so");
  const bin = join(folder, "bin");
  mkdirSync(bin, { recursive: true });
  await Bun.$`cc -shared -fPIC -U_FORTIFY_SOURCE -fno-delete-null-pointer-checks -o ${shim} ${join(ROOT, "tests/macos/shim.c")} -ldl`;
  const libSystem = join(folder, "lib-system.so");
  await Bun.$`cc -shared -fPIC -U_FORTIFY_SOURCE -o ${libSystem} ${join(ROOT, "tests/macos/lib-system.c")} -Wl,--no-as-needed ${shim}`;
  for (const library of [shim, libSystem]) chmodSync(library, 0o755);
  for (const shell of SHELLS) {
    const original = Bun.which(shell);
    await copyShell(original ?? shell, join(bin, shell), shim);
  }
  const executable = join(folder, "prompt");
  await compile(ENTRY, executable, {}, [asOnMac(libSystem)]);
  return {
    ...THIS_MACHINE,
    label: "macOS, simulated: ",
    platform: "darwin",
    env: { ...searchingFirst(bin, process.env), TEST_EXECUTABLE: executable },
    flags: ["--define", 'process.platform:"darwin"'],
  };
}
