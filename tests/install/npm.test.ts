// These install for real, so they need npm's registry or a cache that `npm ci` has filled.
import { beforeAll, expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { version } from "../../package.json";
import { ROOT } from "../../scripts/build.ts";
import { Sandbox } from "../support/sandbox.ts";

const LONG = 300_000;
const box = new Sandbox();
const host = (script: string) => {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm|BUN)_/.test(name)));
  const cleared = {
    ...env,
    ZDOTDIR: box.home,
    XDG_CACHE_HOME: box.path("~/.cache"),
    npm_config_prefer_offline: "true",
  };
  const run = Bun.spawnSync(["sh", "-ec", script], { cwd: box.directory, env: cleared });
  if (!run.success) throw new Error(`${script}: ${run.stderr}`);
  return `${run.stdout}${run.stderr}`;
};

beforeAll(() => {
  box.files({ "~/.zshrc": "" });
  const listed = "git -c safe.directory='*' ls-files -z --cached --others --exclude-standard";
  host(`mkdir source; (cd '${ROOT}' && ${listed} | tar -c --null -T - -f -) | tar -x -C source -f -`);
  box.sh("cd source; git init -q; git add -A; git commit -qm source");
  host("cd source; npm pack --pack-destination ..");
}, LONG);

function expectNative(prefix: string) {
  const executable = box.path(`${prefix}/bin/prompt`);
  expect(["7f454c46", "cffaedfe"]).toContain(readFileSync(executable).toString("hex", 0, 4));
  expect(box.run([executable, "--version"], { env: { PATH: "/nowhere" } }).stdout).toBe(`prompt ${version}\n`);
  expect(readdirSync(box.path(`${prefix}/lib/node_modules/prompt-shell`))).not.toContain("node_modules");
}

test.each([
  ["a tarball", "./prompt-shell-*.tgz"],
  ["a git URL, over the first install", `git+file://${box.path("source")}`],
])(
  "npm install -g of %s gives the native executable",
  (_, source) => {
    const log = host(`npm install -g --foreground-scripts --prefix ${box.path("prefix")} ${source}`);
    expectNative("prefix");
    expect(log).not.toMatch(/pure-prompt|spaceship/i);
    expect(readFileSync(box.path("~/.zshrc"), "utf8")).toBe("");
    expect(existsSync(box.path("~/.cache/bun"))).toBe(false);
    expect(existsSync(box.path("prefix/lib/node_modules/prompt-shell/dist/prompt.1"))).toBe(true);
    expect(box.run([box.path("prefix/bin/prompt"), "setup", "bash", "--dry-run"]).stdout).toContain("MANPATH");
  },
  LONG,
);

test(
  "with install scripts off, the first run finishes the install",
  () => {
    host(`npm install -g --ignore-scripts --prefix ${box.path("late")} ./prompt-shell-*.tgz`);
    expect(host("late/bin/prompt --version 2>/dev/null")).toBe(`prompt ${version}\n`);
    expectNative("late");
  },
  LONG,
);
