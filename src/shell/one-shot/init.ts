// What `prompt init` prints for the shells that have no resident.
import type { Environment } from "../../system/environment.ts";
import { findExecutable } from "../../system/processes/executables.ts";
import { lastingPath } from "../../system/processes/launcher.ts";
import { quote, quoteForElvish, quoteForPython, quoteForTcsh } from "../quote.ts";
import { ELVISH_SCRIPT, TCSH_SCRIPT, WRAPPER_SCRIPT, XONSH_SCRIPT } from "./scripts.precomputed.ts";

/** The command line that runs wrapper.bash. */
function wrapper(env: Environment): string[] {
  const bash = findExecutable("bash", env) ?? findExecutable("/bin/bash", env);
  if (!bash) throw new Error("the prompt for this shell needs bash to be installed, to wait with a deadline");
  const script = `_prompt_executable=${quote(lastingPath(env))}\n${WRAPPER_SCRIPT}`;
  // tcsh needs it on one line, and Xonsh would expand a `$NAME` or a `~` in the words of an alias.
  const word = quote(script).replace(/(?<!^)[$~]/g, (sign) => `\\x${sign.charCodeAt(0).toString(16)}`);
  return [bash, "--norc", "-p", "-c", `eval ${word}`, "prompt"];
}

export function elvishInit(env: Environment): string {
  return `${ELVISH_SCRIPT}_prompt_setup ${wrapper(env).map(quoteForElvish).join(" ")}\n`;
}

export function xonshInit(env: Environment): string {
  const script = `${XONSH_SCRIPT}setup(${wrapper(env).map(quoteForPython).join(", ")})\n`;
  return `if __xonsh__.env.get("XONSH_INTERACTIVE"): exec(${quoteForPython(script)}, {})\n`;
}

export function tcshInit(env: Environment): string {
  return `set _prompt_wrapper = (${wrapper(env).map(quoteForTcsh).join(" ")});\n${TCSH_SCRIPT}`;
}
