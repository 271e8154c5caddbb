import type { Context } from "../../../src/context/context.ts";
import { fingerprint } from "../../../src/system/files/files.ts";
import { basename, dirname } from "../../../src/system/files/paths.ts";
import type { Candidate, Installed, Unasked } from "./managers/manager.ts";
import { firstPins, foldersUp, isPlainName, nearestPins, readToolVersions } from "./pins.ts";
import { filesNamedIn, steeringVariables } from "./scripts.ts";
import { selectProgram } from "./select.ts";

/** How to ask a tool for its version. */
export interface Probe {
  command: readonly string[];
  /** Searched for in the standard output, then the error output. Its named groups, `version` among them, are kept. */
  pattern: RegExp;
  /** The files in which a project names the version that it wants, such as `.python-version`. */
  pins?: readonly string[];
  /** Other files and folders that decide the answer. */
  watched?: readonly string[];
  /** Programs that the tool runs on. */
  companions?: readonly string[];
  /** The command picks a tool and starts it, as `uv run python` does. */
  indirect?: boolean;
  /** Files for the tool to find in its working folder. Nothing in them may come unchecked from the project. */
  staged?: Readonly<Record<string, string>>;
}

/** One run of a probe, and a key that changes whenever its answer could. */
export interface Plan extends Installed {
  key: string;
  staged: Readonly<Record<string, string>>;
  /** The key may not cover everything, since a script can consult anything. */
  opaque: boolean;
}

/** Whether a compiled program shows, by its name or place, that it only starts another. */
function looksLikeShim({ name, folder, target }: Candidate): boolean {
  const real = basename(target);
  return basename(folder) === "shims" || (real !== name && /^swiftly$|shim|proxy|launcher/.test(real));
}

function pinned(context: Context, { pins = [] }: Probe): [file: string, names: string[]][] {
  return pins
    .map((file): [string, string[]] => [file, nearestPins(context, file)])
    .filter(([, names]) => names.length > 0);
}

export function pinnedName(context: Context, probe: Probe): string | undefined {
  return pinned(context, probe)[0]?.[1][0];
}

function plainToolVersions(context: Context): string {
  return context.once("plain .tool-versions", () =>
    [...firstPins(foldersUp(context).flatMap((folder) => readToolVersions(`${folder}/.tool-versions`)))]
      .map(([tool, versions]) => [tool, ...versions])
      .filter((words) => words.every(isPlainName))
      .map((words) => `${words.join(" ")}\n`)
      .join(""),
  );
}

function identify(context: Context, command: string): string {
  const selection = selectProgram(context, command);
  if (!selection || "missing" in selection || "recorded" in selection) return "-";
  return fingerprint("program" in selection ? selection.program : selection.unmanaged.path);
}

/** Works out how to run a probe, without running any command. It gives nothing when the tool is not installed. */
export function planProbe(context: Context, probe: Probe): Plan | Unasked | undefined {
  const selection = selectProgram(context, probe.command[0] ?? "");
  if (!selection || "missing" in selection || "recorded" in selection) return selection;
  const staged = { ...probe.staged };
  let installed: Installed;
  let opaque = false;
  if ("program" in selection) installed = selection;
  else {
    const { path, target, script } = selection.unmanaged;
    // Managers in rbenv's mould, such as tfenv, keep their default beside the folder of their scripts.
    const defaults = [path, target].map((each) => `${dirname(dirname(each))}/version`);
    installed = { program: path, watched: script ? [...defaults, ...filesNamedIn(script, context.env)] : [] };
    opaque = Boolean(script || probe.indirect || looksLikeShim(selection.unmanaged));
  }
  Object.assign(staged, installed.staged);
  if (opaque) {
    // It may be some other version manager: it gets the project's pins, but not the project.
    for (const [file, names] of pinned(context, probe)) {
      const refused = names.find((name) => !isPlainName(name.replace(/^lts\/(\*|[a-z]+)$/, "lts")));
      if (refused) return { missing: refused };
      staged[file] = `${names.join("\n")}\n`;
      installed.pin ??= names[0];
    }
    if (plainToolVersions(context)) staged[".tool-versions"] = plainToolVersions(context);
  }
  const key = JSON.stringify([
    "version",
    installed.program,
    probe.command,
    probe.pattern.source,
    installed.env,
    staged,
    [installed.program, ...(installed.watched ?? []), ...(probe.watched ?? [])].map(fingerprint),
    probe.companions?.map((command) => identify(context, command)),
    opaque && steeringVariables(context.env),
  ]);
  return { ...installed, key, staged, opaque };
}
