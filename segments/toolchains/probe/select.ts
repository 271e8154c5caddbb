import type { Context } from "../../../src/context/context.ts";
import { realPath } from "../../../src/system/files/files.ts";
import { basename, dirname } from "../../../src/system/files/paths.ts";
import { findExecutable, foldersToSearch } from "../../../src/system/processes/executables.ts";
import { aqua } from "./managers/aqua.ts";
import { asdf } from "./managers/asdf.ts";
import { appleStubs, dispatchers, flutter, juliaup, volta } from "./managers/launchers.ts";
import { type Candidate, FURTHER_ON_PATH, type Manager, type Selection } from "./managers/manager.ts";
import { mise } from "./managers/mise.ts";
import { proto } from "./managers/proto.ts";
import { rustup } from "./managers/rustup.ts";
import { rye } from "./managers/rye.ts";
import { tenv } from "./managers/tenv.ts";
import { xenv } from "./managers/xenv.ts";
import { readScript } from "./scripts.ts";

const MANAGERS: readonly Manager[] = [
  asdf,
  mise,
  xenv,
  rustup,
  proto,
  rye,
  tenv,
  aqua,
  volta,
  juliaup,
  flutter,
  dispatchers,
  appleStubs,
];

/** What a command would run in the current folder. It is `unmanaged` when no known version manager had a say. */
export function selectProgram(context: Context, command: string): Selection | { unmanaged: Candidate } | undefined {
  const name = basename(command);
  const places = command.includes("/")
    ? [command]
    : foldersToSearch(name, context.env).map((folder) => `${folder}/${name}`);
  for (const path of places) {
    if (!findExecutable(path, context.env)) continue;
    const candidate = { name, path, folder: dirname(path), target: realPath(path) ?? path, script: readScript(path) };
    let selection: ReturnType<Manager>;
    for (const manager of MANAGERS) selection ??= manager(context, candidate);
    if (selection !== FURTHER_ON_PATH) return selection ?? { unmanaged: candidate };
  }
  return undefined;
}
