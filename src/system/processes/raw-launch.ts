import type { Environment } from "../environment.ts";
import { pathBytes } from "../files/path-bytes.ts";

export interface Launch {
  cmd: string[];
  cwd: string;
  env: Environment;
}

/** The sh code that sets `word` to the text's bytes. The dot keeps a final newline. */
function spell(text: string): string {
  const octal = Array.from(pathBytes(text), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return `word=$(printf '${octal}.'); word=\${word%.}`;
}

/**
 * Wraps a launch in sh if it holds bytes that are not UTF-8, which Bun cannot pass. sh spells them out, and then execs
 * the command. Undefined for any other launch.
 */
export function withRawBytes({ cmd, cwd, env }: Launch): Launch | undefined {
  const variables = Object.entries(env).filter(([, value]) => value?.isWellFormed() === false);
  if (variables.length === 0 && [cwd, ...cmd].every((word) => word.isWellFormed())) return undefined;
  const script = [
    `${spell(cwd)}; cd -P "$word" || exit`,
    ...variables.map(([name, value]) => `${spell(`${name}=${value}`)}; export "$word"`),
    ...cmd.map((word) => `${spell(word)}; set -- "$@" "$word"`),
    'exec "$@"',
  ];
  return { cmd: ["/bin/sh", "-c", script.join("\n")], cwd: "/", env };
}
