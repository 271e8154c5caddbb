// The packages of a release, installed by the real npm from a registry on the loopback address.
import { afterAll, beforeAll, expect, test } from "bun:test";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname } from "node:path";
import { version } from "../../package.json";
import { EXECUTABLE } from "../../scripts/build.ts";
import { packMain, packPlatform } from "../../scripts/release/npm-packages.ts";
import { HOST, TARGETS } from "../../scripts/release/targets.ts";
import { SCRIPT_SHELLS } from "../../src/request/shells.ts";
import { Sandbox } from "../support/sandbox.ts";

const store = new Sandbox().tool("other", "echo for another platform; exit 1");
const packages = new Map();
const registry = Bun.serve({
  hostname: "127.0.0.1",
  port: 0,
  fetch: ({ url }) => {
    const [, name, file] = new URL(url).pathname.split("/");
    if (!packages.has(name)) return new Response("", { status: 404 });
    const { manifest, tarball } = packages.get(name);
    if (file) return new Response(Bun.file(tarball));
    const dist = { tarball: `${url}/${basename(tarball)}` };
    return Response.json({ name, "dist-tags": { latest: version }, versions: { [version]: { ...manifest, dist } } });
  },
});
afterAll(() => registry.stop(true));

beforeAll(async () => {
  const tarballs = await Promise.all([
    packMain(store.directory),
    ...TARGETS.map((target) =>
      packPlatform(target, target === HOST ? EXECUTABLE : `${store.bin}/other`, store.directory, 0),
    ),
  ]);
  for (const tarball of tarballs) {
    const manifest = JSON.parse(store.sh(`tar -xzOf ${tarball} package/package.json`));
    packages.set(manifest.name, { manifest, tarball });
  }
}, 120_000);

/** Not run with `box.run`, which would keep the registry in this process from answering. */
async function npmInstall(box: Sandbox, prefix: string, ...words: string[]) {
  const flags = ["--no-audit", "--no-fund", "--no-update-notifier", `--registry=${registry.url}`];
  const PATH = `${dirname(Bun.which("node"))}:${box.env.PATH}`;
  await Bun.$`${Bun.which("npm")} install -g --prefix ${box.path(prefix)} ${flags} ${words}`
    .env({ ...box.env, PATH })
    .quiet();
  return box.path(`${prefix}/bin/prompt`);
}

const inShell = (box: Sandbox, shell: string, line: string) => box.run([shell, "-i", "-c", line]).stdout;
const VERSION_LINE = store.prompt(["--version"]).stdout;

test("no package has a script", () => {
  expect([...packages.values()].map(({ manifest }) => manifest.scripts)).toEqual(Array(7).fill(undefined));
});

test("each package carries the licences of Bun, of what Bun links, and of the bundled libraries", () => {
  for (const name of ["prompt-shell", `prompt-shell-${HOST}`]) {
    const text = store.sh(`tar -xzOf ${packages.get(name).tarball} package/THIRD-PARTY-LICENSES.txt`);
    // isomorphic-git brings pako.
    for (const title of ["Bun", "@iarna/toml", "isomorphic-git", "picocolors", "pako"]) {
      expect(text).toMatch(new RegExp(`^=+\n${title} \\d`, "m"));
    }
    expect(text).toMatch(/JavaScriptCore.*GNU LIBRARY GENERAL PUBLIC LICENSE/s);
    expect(text).not.toContain("fast-check");
  }
});

test("the main package brings this platform's executable alone, and starts it without Node", async () => {
  const box = new Sandbox().tool("node", "touch ~/node-ran");
  const command = await npmInstall(box, "~/.local", packages.get("prompt-shell").tarball);
  const modules = box.path("~/.local/lib/node_modules/prompt-shell/node_modules");
  expect(readdirSync(modules)).toContain(`prompt-shell-${HOST}`);
  expect(readdirSync(modules).filter((name) => !name.includes(HOST) && name !== ".bin")).toEqual([]);
  expect(box.run([command, "--version"]).stdout).toBe(VERSION_LINE);

  // ~/.local/bin is not on PATH.
  for (const shell of SCRIPT_SHELLS) {
    expect(box.run([command, "setup", shell]).stdout).toContain("~/.local/");
    expect(box.run([command, "setup", shell]).stdout).toContain("Already set up");
    expect(inShell(box, shell, "prompt --version; man -w prompt")).toMatch(/^prompt \d.*\n.*\/prompt\.1\n$/m);
    expect(inShell(box, shell, "man -w groff")).toContain("groff.1");
  }
  expect(existsSync(box.path("~/node-ran"))).toBe(false);
  box.run([command, "setup", "zsh", "--undo"]);
  expect(existsSync(box.path("~/.zshrc"))).toBe(false);

  // With a package for another C library beside it, as an older npm leaves it.
  cpSync(`${store.bin}/other`, `${modules}/prompt-shell-linux-a/bin/prompt`);
  expect(box.run([command, "--version"]).stdout).toBe(VERSION_LINE);
  rmSync(modules, { recursive: true });
  expect(box.run([command])).toMatchObject({ code: 127, stderr: expect.stringContaining("--omit=optional") });
});

test("on PATH, setup writes the bare name and no MANPATH", async () => {
  const [box, system] = [new Sandbox(), new Sandbox()];
  const command = await npmInstall(system, "~/prefix", "prompt-shell");
  box.run([command, "setup", "zsh"], { env: { PATH: `${dirname(command)}:${box.env.PATH}` } });
  expect(readFileSync(box.path("~/.zshrc"), "utf8")).toMatch(/^#.*\neval "\$\(command prompt init zsh\)"\n$/);
});

test("a platform's package installs alone, with no registry, and under nvm outlives its version of Node", async () => {
  const box = new Sandbox();
  const node = "~/.nvm/versions/node/v20.11.1";
  const command = await npmInstall(box, node, "--offline", packages.get(`prompt-shell-${HOST}`).tarball);
  const env = { PATH: `${dirname(command)}:${box.env.PATH}` };
  for (const shell of SCRIPT_SHELLS) expect(box.run([command, "setup", shell], { env }).code).toBe(0);
  expect(inShell(box, "zsh", "prompt init zsh")).toContain(".nvm/versions");

  rmSync(box.path(node), { recursive: true });
  for (const shell of SCRIPT_SHELLS) expect(inShell(box, shell, "prompt --version")).toEndWith(VERSION_LINE);
  expect(inShell(box, "zsh", "man -w prompt")).toEndWith("/prompt.1\n");
  expect(inShell(box, "zsh", "prompt setup zsh")).toContain("Already set up");
  expect(inShell(box, "zsh", "prompt setup zsh --undo").replaceAll(/\s+/g, " ")).toMatch(
    /also delete \S+\/prompt\/bin /,
  );
});
