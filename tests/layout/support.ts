import { loadConfig } from "../../src/engine/load-config.ts";
import { renderOnce } from "../../src/engine/one-shot.ts";
import { drawPrompt, mainFormats } from "../../src/layout/prompts.ts";
import { makeRequest, type Request } from "../../src/request/request.ts";
import { encode } from "../../src/shell/encode.ts";
import type { Sandbox } from "../support/sandbox.ts";

/** Both sides of the sandbox's main prompt, as the resident draws them. */
export async function draw(box: Sandbox, changes: Partial<Request> = {}) {
  const env = { ...box.env, ...changes.env };
  const request = makeRequest({ directory: box.directory, shell: "plain", ...changes, env });
  const config = loadConfig(request);
  const formats = mainFormats(config, request);
  const render = await renderOnce(request, config, { formats: [formats.left, formats.right], wait: true });
  if (config.problems.length > 0) throw new Error(JSON.stringify(config.problems));
  const { left, right } = drawPrompt(render, formats);
  return { left: encode(left, request.shell), right: encode(right, request.shell) };
}

/** A segment, `${env_var.NAME}`, that shows a fixed text. */
export function word(name: string, text: string, extra = "") {
  return `[env_var.${name}]\ndefault = ${JSON.stringify(text)}\nformat = "[$env_value]($style) "\n${extra}\n`;
}

/** Colour sequences as `<1;31>`, without the resets that precede another. */
export function marked(output: string) {
  return output.replaceAll("\x1b[0m\x1b[", "\x1b[").replace(/\x1b\[([\d;]*)m/g, "<$1>");
}
