import type { Environment } from "./environment.ts";
import { stat } from "./files.ts";
import { isAbsolute } from "./paths.ts";

/** PATH less its relative and empty entries, which would find programs in the folder being visited. */
export function safePath(env: Environment): string[] {
  return (env.PATH ?? "/usr/bin:/bin").split(":").filter(isAbsolute);
}

export function findExecutable(name: string, env: Environment): string | undefined {
  if (name.includes("/")) return isAbsolute(name) && isExecutable(name) ? name : undefined;
  return safePath(env)
    .map((folder) => `${folder}/${name}`)
    .find(isExecutable);
}

function isExecutable(path: string): boolean {
  const found = stat(path);
  return Boolean(found?.isFile() && found.mode & 0o111);
}
