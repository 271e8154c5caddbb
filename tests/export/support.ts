import { loadConfig } from "../../src/engine/load-config.ts";
import { renderOnce } from "../../src/engine/one-shot.ts";
import { Code } from "../../src/export/code.ts";
import { exportScript } from "../../src/export/script.ts";
import { drawPrompt, mainFormats } from "../../src/layout/prompts.ts";
import { makeRequest, type Request } from "../../src/request/request.ts";
import { SCRIPT_SHELLS, type ScriptShell } from "../../src/request/shells.ts";
import { encode } from "../../src/shell/encode.ts";
import type { Sandbox } from "../support/sandbox.ts";

/** TEST_BASH names another bash to try, such as 3.2. */
export const PROGRAMS = { zsh: "zsh", bash: process.env.TEST_BASH ?? "bash", fish: "fish" };
const WIDTH = 100;

export interface State {
  status?: number;
  pipestatus?: number[];
  duration?: number;
  keymap?: Request["keymap"];
}

const requestFor = (box: Sandbox, shell: ScriptShell, state: State = {}) =>
  makeRequest({ directory: box.directory, env: box.env, shell, width: WIDTH, ...state });

export function scriptFor(box: Sandbox, shell: ScriptShell) {
  return exportScript(loadConfig(requestFor(box, shell)), shell);
}

/** The left prompt that a script gives, with no terminal. */
export function drawnByScript(
  box: Sandbox,
  shell: ScriptShell,
  state: State = {},
  script = scriptFor(box, shell).text,
) {
  const code = new Code(shell);
  const { status = 0, pipestatus = [status], duration = "", keymap = "insert" } = state;
  const given = { status, duration, keymap, columns: WIDTH, indent: 1, out: "" };
  const lines = [
    script,
    shell === "zsh" ? "zmodload zsh/datetime zsh/system; setopt ksh_arrays null_glob" : "",
    ...Object.entries(given).map(([name, value]) => code.set(name, value)),
    code.setList("pipes", pipestatus),
    '_ep_collect; _ep_compose; printf %s "$_ep_left"',
  ];
  box.files({ "~/script": lines.join("\n") });
  const { stdout, stderr } = box.run([PROGRAMS[shell], ...(shell === "fish" ? ["-N"] : []), box.path("~/script")]);
  return stdout + stderr;
}

export async function drawnByEngine(box: Sandbox, shell: ScriptShell, state: State = {}) {
  const request = requestFor(box, shell, state);
  const config = loadConfig(request);
  Object.assign(config.root, { command_timeout: 30_000, fit_to_width: false });
  const formats = mainFormats(config, request);
  const render = await renderOnce(request, config, { formats: [formats.left, formats.right], wait: true });
  return encode(drawPrompt(render, formats).left, shell);
}

/** What each shell's script draws and what the engine does, byte for byte, to be compared. */
export async function bothWays(box: Sandbox, state: State = {}) {
  const scripts = Object.fromEntries(SCRIPT_SHELLS.map((shell) => [shell, drawnByScript(box, shell, state)]));
  const engine: Record<string, string> = {};
  for (const shell of SCRIPT_SHELLS) engine[shell] = await drawnByEngine(box, shell, state);
  return { scripts, engine };
}
