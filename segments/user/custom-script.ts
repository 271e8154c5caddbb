import type { Context } from "../../src/context/context.ts";
import { isShell, traitsOf } from "../../src/request/shells.ts";
import { basename, expandHome } from "../../src/system/files/paths.ts";
import { umaskOf } from "../../src/system/processes/process-facts.ts";
import type { Finished } from "../../src/system/processes/processes.ts";
import type { CustomOptions } from "./custom.ts";
import { starshipShell } from "./starship-shell.ts";

/** The shell that the prompt is for or, as for `prompt explain`, the login shell. */
function ownShell(context: Context): string {
  const name = [context.request.shell, basename(context.env.SHELL ?? "")].find(
    (each) => traitsOf(each)?.runsCustomCommands,
  );
  return name && context.which(name) ? name : "/bin/sh";
}

/** The command line that takes a script, and whether it takes it on standard input. */
interface Interpreter {
  line: string[];
  stdin: boolean;
}

export function interpreter(context: Context, options: CustomOptions): Interpreter {
  const [named] = options.shell;
  return interpreterOf(named ? expandHome(named, context.home) : ownShell(context), options);
}

export function interpreterOf(program: string, { shell, use_stdin }: CustomOptions): Interpreter {
  const args = shell.slice(1);
  const name = basename(program);
  const stdin = use_stdin ?? traitsOf(name)?.readsScriptFromStdin ?? true;
  if (args.length > 0) return { line: [program, ...args], stdin };
  if (name === "pwsh" && stdin) return { line: [program, "-NoProfile", "-Command", "-"], stdin };
  // Without -c, a shell would take the script for the name of a file.
  const needsFlag = !stdin && (isShell(name) || ["sh", "dash", "ksh"].includes(name));
  return { line: needsFlag ? [program, "-c"] : [program], stdin };
}

/** A resident has the umask that its shell had when it started, and a command must inherit the present one. */
function followUmask({ resident, request: { shellPid } }: Context): void {
  const mask = resident && shellPid ? umaskOf(shellPid) : undefined;
  if (mask !== undefined) process.umask(mask);
}

export async function runScript(context: Context, options: CustomOptions, script: string): Promise<Finished> {
  const { line, stdin } = interpreter(context, options);
  followUmask(context);
  const finished = await context.run(stdin ? line : [...line, script], {
    input: stdin ? script : undefined,
    env: starshipShell(context.request),
  });
  if (!finished) throw new Error(`its shell, ${line[0]}, is neither on PATH nor the absolute path of a program`);
  return finished;
}
