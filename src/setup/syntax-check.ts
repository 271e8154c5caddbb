// Asks the real shell whether it can parse a file. Nothing in the file is run.

import { parseToml } from "../system/documents/toml/parse.ts";
import type { Environment } from "../system/environment.ts";
import { messageOf } from "../system/errors.ts";
import { isDirectory } from "../system/files/files.ts";
import { dirname } from "../system/files/paths.ts";
import { findExecutable } from "../system/processes/executables.ts";
import { decoded } from "./draft.ts";
import type { RcFile } from "./rc-file.ts";
import { START_UP } from "./start-up.ts";

function tomlFault(content: string): string | undefined {
  try {
    return void parseToml(decoded(content));
  } catch (error) {
    return messageOf(error);
  }
}

/** The shell's complaint. There is none when the shell is not installed. */
export function syntaxFault({ shell, path, content }: RcFile, env: Environment): string | undefined {
  if (path.endsWith(".toml")) return tomlFault(content);
  const program = findExecutable(shell, env);
  const flags = START_UP[shell].parseFlags;
  if (!program || !flags || path.endsWith(".txt")) return undefined;
  const { success, stderr } = Bun.spawnSync([program, ...flags], {
    env: { ...env, BASH_ENV: undefined, ENV: undefined },
    cwd: [dirname(path)].find(isDirectory) ?? "/",
    stdin: Buffer.from(content, "latin1"),
    timeout: 10_000,
  });
  const complaint = Bun.stripANSI(stderr.toString()).trim().split("\n")[0];
  // Under -n, zsh also fails in silence when the last command is negated.
  return success ? undefined : complaint?.replace(program, shell) || undefined;
}
