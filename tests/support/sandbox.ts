import { chmodSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir, type } from "node:os";
import { dirname, join, resolve } from "node:path";
import { EXECUTABLE } from "../../scripts/build.ts";
import { loadConfig } from "../../src/engine/load-config.ts";
import { renderOnce } from "../../src/engine/one-shot.ts";
import { alone, drawPrompt } from "../../src/layout/prompts.ts";
import { makeRequest, type Request } from "../../src/request/request.ts";
import { encode } from "../../src/shell/encode.ts";

const base = realpathSync(mkdtempSync(join(tmpdir(), "prompt-test-")));
chmodSync(base, 0o755);

export function removeSandboxes() {
  rmSync(base, { recursive: true, force: true, maxRetries: 3 });
}

/** `TEST_PATH` is searched before the system's folders, to test with another version of a shell or tool. */
const SEARCHED = `${process.env.TEST_PATH ? `${process.env.TEST_PATH}:` : ""}/usr/local/bin:/usr/bin:/bin:/opt/homebrew/bin`;

const IS_REAL_MAC = type() === "Darwin";
export const UTF8_LOCALE = IS_REAL_MAC ? "en_US.UTF-8" : "C.UTF-8";

type Env = Record<string, string | undefined>;

/** A home of its own, with `~/project` as the current folder and `~/bin` first on PATH. */
export class Sandbox {
  readonly home = mkdtempSync(join(base, "home-"));
  readonly bin = join(this.home, "bin");
  readonly configFile = join(this.home, ".config/prompt/config.toml");
  directory = join(this.home, "project");
  env: Env = {
    HOME: this.home,
    PATH: `${this.bin}:${SEARCHED}`,
    LANG: UTF8_LOCALE,
    // Or the bash of macOS would advertise zsh.
    ...(IS_REAL_MAC && { BASH_SILENCE_DEPRECATION_WARNING: "1" }),
    TERM: "xterm-256color",
    GIT_CONFIG_NOSYSTEM: "1",
    GIT_AUTHOR_NAME: "test",
    GIT_AUTHOR_EMAIL: "test@example.com",
    GIT_COMMITTER_NAME: "test",
    GIT_COMMITTER_EMAIL: "test@example.com",
  };

  constructor(config?: string) {
    mkdirSync(this.directory);
    mkdirSync(this.bin);
    if (config !== undefined) this.config(config);
  }

  /** Relative to the current folder, or to the home with `~/`. */
  path(name: string) {
    return name.startsWith("~/") ? join(this.home, name.slice(2)) : resolve(this.directory, name);
  }

  /** A name ending in a slash makes a folder. */
  files(files: Record<string, string | Uint8Array>) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(name.endsWith("/") ? this.path(name) : dirname(this.path(name)), { recursive: true });
      if (!name.endsWith("/")) writeFileSync(this.path(name), content);
    }
    return this;
  }

  cd(name: string) {
    this.directory = this.path(name);
    mkdirSync(this.directory, { recursive: true });
    return this;
  }

  config(toml: string) {
    return this.files({ [this.configFile]: toml });
  }

  /** Puts a shell script on PATH. */
  tool(name: string, script: string) {
    this.files({ [join(this.bin, name)]: `#!/bin/sh\n${script}\n` });
    chmodSync(join(this.bin, name), 0o755);
    return this;
  }

  run(command: string[], options: { env?: Env; input?: string } = {}) {
    const { exitCode, stdout, stderr } = Bun.spawnSync(command, {
      cwd: this.directory,
      env: { ...this.env, PWD: this.directory, ...options.env },
      stdin: options.input === undefined ? "ignore" : Buffer.from(options.input),
    });
    return { code: exitCode, stdout: stdout.toString(), stderr: stderr.toString() };
  }

  /** Runs a script that must succeed, and gives its output. */
  sh(script: string) {
    const { code, stdout, stderr } = this.run(["sh", "-ec", script]);
    if (code !== 0) throw new Error(`${script}\nexited with ${code}: ${stderr}${stdout}`);
    return stdout;
  }

  /** Runs the compiled executable. */
  prompt(args: string[], options: { env?: Env; input?: string } = {}) {
    return this.run([EXECUTABLE, ...args], options);
  }

  /**
   * Renders a root format in this process, waiting for every segment: as plain text, unless `request.shell` says
   * otherwise. With no config, Starship's defaults apply. A problem in the config fails the test.
   */
  async render(format: string, request: Partial<Request> = {}) {
    if (!Bun.file(this.configFile).size) this.config("");
    const full = makeRequest({
      directory: this.directory,
      shell: "plain",
      ...request,
      env: { ...this.env, ...request.env },
    });
    const config = loadConfig(full);
    // A busy machine must not time a test's tools out.
    if (config.source.values.command_timeout === undefined) Object.assign(config.root, { command_timeout: 30_000 });
    const render = await renderOnce(full, config, { formats: [format], wait: true });
    if (config.problems.length > 0) throw new Error(JSON.stringify(config.problems));
    return encode(drawPrompt(render, alone(format)).left, full.shell);
  }
}

const PATIENCE_MS = Number(process.env.TEST_PATIENCE_MS ?? 20_000);

/** Polls until the check gives something truthy, and returns it. */
export async function until<T>(
  check: () => T | Promise<T>,
  describe: () => string = () => String(check),
  patience = PATIENCE_MS,
) {
  for (const deadline = Date.now() + patience; Date.now() < deadline; await Bun.sleep(10)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`never happened: ${describe()}`);
}
