// A home in which many segments have something to show, and the ways to draw a config there within this process.
import { afterAll, expect, setSystemTime, spyOn } from "bun:test";
import { symlinkSync } from "node:fs";
import { checkConfig } from "../../src/engine/check-config.ts";
import { loadConfig } from "../../src/engine/load-config.ts";
import type { Message, PromptReply } from "../../src/resident/protocol.ts";
import { ShellState } from "../../src/resident/shell-state.ts";
import { singleReply } from "../../src/resident/single-reply.ts";
import * as output from "../../src/system/stdio/output.ts";
import { SURROUNDING_PLACES } from "../docs/places/surroundings.ts";
import { Sandbox } from "../support/sandbox.ts";
import { type Draft, type State, toToml } from "./configs.ts";

export const box = new Sandbox();
const PLACES = {
  home: box.home,
  folder: box.path("~/notes/a folder/日本語"),
  repository: box.path("~/work/clients/a-long-project-name/packages/server"),
};
box.cd(PLACES.folder).cd(PLACES.repository);
box.sh(`cd ../..; git init -qb feature/PROJ-1234-a-long-branch; echo a >a; git add a; git commit -qm a; echo b >>a`);
box.sh("touch new");
// With no other program to find, no option can start one, whether it is known to name a command or not.
symlinkSync(Bun.which("git", { PATH: box.env.PATH }), box.path("~/bin/git"));
Object.assign(box.env, { PATH: box.bin, TZ: "UTC", TICKET: "SHOP-42" });

/** The variables with which the clouds and environments show. */
const BUSY_ENV = { SHLVL: "3", KUBECONFIG: box.path("~/kubeconfig") };
box.files({ "~/kubeconfig": SURROUNDING_PLACES.kubernetes.files["~/.kube/config"] });
for (const name of ["aws", "docker_context", "virtualenv", "nix_shell"]) {
  Object.assign(BUSY_ENV, SURROUNDING_PLACES[name].env);
}

const DAY_MS = 86_400_000;

/** Stops the clock at this time of day, but a day later, so that no file counts as just written. */
export function stopClockAt(time: number) {
  setSystemTime(time + DAY_MS);
}
stopClockAt(Date.now());

const fetched = spyOn(globalThis, "fetch").mockRejectedValue(new Error("a generated config reached for the network"));
afterAll(() => expect(fetched).not.toHaveBeenCalled());

/** A config that throws is replaced by the default preset, with these words. That would hide the fault from a law. */
export const FALLBACK = "could not be drawn";

let configs = 0;

/** A config in a file of its own, and a shell that uses it. */
export class Scene {
  readonly file = box.path(`~/configs/${++configs}.toml`);
  readonly env: Record<string, string>;

  constructor(
    draft: Draft,
    readonly state: State,
    surroundings: Record<string, string> = BUSY_ENV,
  ) {
    box.files({ [this.file]: toToml(draft) });
    this.env = { ...box.env, ...surroundings, ...state.env, PROMPT_CONFIG: this.file };
  }

  /** What the shell tells of itself. */
  fields(more: Record<string, string | number> = {}) {
    const { shell, place, env, ...rest } = this.state;
    const variables = Object.entries(this.env).map(([name, value]) => [`$${name}`, value]);
    const indent = shell === "zsh" ? 1 : 0;
    return { ...rest, directory: PLACES[place], indent, environment: 1, ...Object.fromEntries(variables), ...more };
  }

  message(more = {}, verb: Message["verb"] = "prompt"): Message {
    return { verb, fields: new Map(Object.entries(this.fields(more)).map(([key, value]) => [key, String(value)])) };
  }

  shellState(more = {}) {
    const state = new ShellState(this.state.shell);
    state.take(this.message(more));
    return state;
  }

  request(more = {}) {
    return this.shellState(more).request(Date.now());
  }

  get config() {
    return loadConfig(this.request());
  }

  get passesCheck() {
    return checkConfig(this.config).length === 0;
  }

  /** As for a shell with no resident. */
  async oneShot(more = {}) {
    const result = await singleReply(this.shellState(more));
    expect(result.reply.problem).not.toContain(FALLBACK);
    return result;
  }

  /** All that the shell is told, less the warning, which names the file. */
  async drawing(more = {}) {
    return withoutWarning((await this.oneShot(more)).reply);
  }
}

export function withoutWarning({ problem, reusable, more, ...drawing }: PromptReply) {
  return drawing;
}

/** The characters that an encoded prompt puts on the screen. */
export function visible(encoded: string, shell: string) {
  const text = shell === "zsh" ? encoded.replace(/%\{.*?%\}|%(%)/gs, "$1") : encoded.replace(/\x01.*?\x02/gs, "");
  return Bun.stripANSI(text);
}

/** What a command's code writes to standard output. */
export async function printed(run: () => unknown) {
  let text = "";
  using _write = spyOn(output, "write").mockImplementation((more) => {
    text += more;
  });
  using _warn = spyOn(output, "warn").mockImplementation(() => {});
  await run();
  return text;
}
