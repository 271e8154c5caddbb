// These install for real, on a machine whose own npmrc alone names the registry. Only npm 12 and its Node are fetched.
import { afterAll, beforeAll, expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { version } from "../../package.json";
import { ROOT } from "../../scripts/build.ts";
import { Sandbox } from "../support/sandbox.ts";
import { serveInstalledPackages } from "./registry.ts";

const LONG = 600_000;
const NODE_PACKAGE = `node-${process.platform === "darwin" && process.arch === "arm64" ? "bin-" : ""}${process.platform}-${process.arch}`;
const INSTALL = "npm install -g --prefix ~/.local";

const store = new Sandbox();
const registry = serveInstalledPackages();
afterAll(() => registry.stop(true));
let versionLine: string;

beforeAll(async () => {
  const listed = "git -c safe.directory='*' ls-files -z --cached --others --exclude-standard";
  store.sh(`mkdir source; (cd '${ROOT}' && ${listed} | tar -c --null -T - -f -) | tar -x -C source -f -`);
  const commit = store.sh("cd source; git init -q; git add -A; git commit -qm source; git rev-parse HEAD");
  versionLine = `prompt ${version} (${commit.slice(0, 7)})\n`;
  const flags = ["--prefix", store.path("newer"), "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];
  await Bun.$`npm install ${flags} npm@12.2.3 ${NODE_PACKAGE}@24.15.0`.cwd(store.directory).quiet();
}, LONG);

/** A user's home, and a function that runs a script in their clone. It is asynchronous, so that the registry answers. */
function machineWith(npm: "npm 12" | "this machine's npm", npmrc = `registry=${registry.url}`) {
  const box = new Sandbox().files({ "~/.zshrc": "", "machine/etc/npmrc": npmrc });
  const tools = npm === "npm 12" ? store.path("newer/node_modules/.bin") : dirname(Bun.which("npm"));
  const env = {
    ...box.env,
    PATH: `${tools}:${dirname(Bun.which("node"))}:${box.env.PATH}`,
    // Where npm takes itself to be installed.
    PREFIX: box.path("machine"),
    npm_config_update_notifier: "false",
    npm_config_audit: "false",
    // Were the npmrc lost, npm would meet this, and not the public registry.
    HTTPS_PROXY: "http://127.0.0.1:1",
    NO_PROXY: "127.0.0.1",
  };
  const run = async (script: string) => {
    const { exitCode, stdout } = await Bun.$`sh -ec ${`exec 2>&1; ${script}`}`
      .cwd(store.path("source"))
      .env(env)
      .quiet()
      .nothrow();
    return { code: exitCode, log: stdout.toString() };
  };
  return { box, run };
}

async function expectInstalled({ box, run }, script: string, named = versionLine) {
  const { code, log } = await run(`${script}; ~/.local/bin/prompt setup bash`);
  expect({ code, log }).toEqual({ code: 0, log: expect.not.stringMatching(/pure-prompt|spaceship/i) });
  const executable = box.path("~/.local/bin/prompt");
  const folder = box.path("~/.local/lib/node_modules/prompt-shell");
  expect(["7f454c46", "cffaedfe"]).toContain(readFileSync(executable).toString("hex", 0, 4));
  expect(box.run([executable, "--version"], { env: { PATH: "/nowhere" } }).stdout).toBe(named);
  expect(readdirSync(folder)).not.toContain("node_modules");
  expect(readFileSync(`${folder}/dist/THIRD-PARTY-LICENSES.txt`, "utf8")).toMatch(/^Bun \d.*^picocolors \d/ms);
  expect(box.run(["bash", "-ic", "man -w prompt"]).stdout, log).toEndWith("/prompt.1\n");
  expect(readFileSync(box.path("~/.zshrc"), "utf8")).toBe("");
  expect(existsSync(box.path("~/.cache/bun"))).toBe(false);
}

const PACKED = '"$(npm pack --silent --ignore-scripts=false)"';
const GIT_URL = `--allow-git=all --install-links git+file://${store.path("source")}`;

test(
  "with npm 12, a packed clone installs",
  () => expectInstalled(machineWith("npm 12"), `${INSTALL} ${PACKED}`),
  LONG,
);

test(
  "with this machine's npm, a packed clone installs, and then a git URL over it",
  async () => {
    const machine = machineWith("this machine's npm");
    await expectInstalled(machine, `${INSTALL} ${PACKED}`);
    await expectInstalled(machine, `${INSTALL} ${GIT_URL}`);
  },
  LONG,
);

// With scripts on, npm 12 first installs every development package in its clone, and without the machine's npmrc.
test.each(["this machine's npm", "npm 12"])(
  "with %s, a git URL installs with scripts off, though nothing then notes its commit",
  (npm) => expectInstalled(machineWith(npm), `${INSTALL} --ignore-scripts ${GIT_URL}`, `prompt ${version}\n`),
  LONG,
);

test(
  "with install scripts off, the first run finishes the install",
  () => expectInstalled(machineWith("this machine's npm"), `${INSTALL} --ignore-scripts ${PACKED}`),
  LONG,
);

test.each(["this machine's npm", "npm 12"])(
  "with %s, a registry that is down fails the install with the cause",
  async (npm) => {
    const { run } = machineWith(npm, "registry=http://127.0.0.1:2");
    const { code, log } = await run(`${INSTALL} ${PACKED}; ~/.local/bin/prompt --version`);
    expect(code).toBe(1);
    expect(log).toMatch(/ECONNREFUSED.*127\.0\.0\.1:2.*prompt: npm could not fetch/s);
  },
  LONG,
);
