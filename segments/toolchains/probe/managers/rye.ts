import type { Context } from "../../../../src/context/context.ts";
import { readDocument, textAt, valueAt } from "../../../../src/system/documents/documents.ts";
import { isDirectory, isFile, readFolder } from "../../../../src/system/files/files.ts";
import { ancestors, basename, dirname } from "../../../../src/system/files/paths.ts";
import { findExecutable } from "../../../../src/system/processes/executables.ts";
import { recordedVersion } from "../../readers/virtualenv.ts";
import { compareVersions } from "../../version.ts";
import { foldersUp, installedAs, isPlainName, readPins } from "../pins.ts";
import { FURTHER_ON_PATH, type Manager } from "./manager.ts";

const DEFAULT_KIND = "cpython@";

function newestToolchain(toolchains: string): string | undefined {
  const names = (readFolder(toolchains) ?? []).map(({ name }) => name).filter((name) => name.startsWith(DEFAULT_KIND));
  return names.map((name) => name.slice(DEFAULT_KIND.length)).sort((a, b) => compareVersions(b, a))[0];
}

interface Project {
  folder: string;
  manifest: unknown;
}

function isMember({ folder, manifest }: Project, path: string): boolean {
  const members = valueAt(manifest, "tool", "rye", "workspace", "members");
  if (path === folder || !Array.isArray(members)) return true;
  return members.some((pattern) => new Bun.Glob(String(pattern)).match(path.slice(folder.length + 1)));
}

/** Rye takes any `pyproject.toml` for a project. A member of a workspace goes by the workspace's. */
function findProject(context: Context): Project | undefined {
  const projects = foldersUp(context)
    .filter((folder) => isFile(`${folder}/pyproject.toml`))
    .map((folder) => ({ folder, manifest: readDocument(`${folder}/pyproject.toml`, "toml") }));
  const [nearest] = projects;
  const workspace = projects.find(({ manifest }) => valueAt(manifest, "tool", "rye", "workspace") !== undefined);
  return nearest && workspace && isMember(workspace, nearest.folder) ? workspace : nearest;
}

/** The lowest version that `requires-python` names as allowed. */
function lowerBound({ manifest }: Project): string | undefined {
  const clauses = textAt(manifest, "project", "requires-python")?.split(",") ?? [];
  const bounds = clauses.flatMap((clause) => {
    const [, operator, version] = /^\s*(==|>=|>)\s*(\d+(?:\.\d+){0,2})/.exec(clause) ?? [];
    return (operator === ">" ? version?.replace(/(?<=\.)\d+$/, (last) => String(Number(last) + 1)) : version) ?? [];
  });
  return bounds.sort(compareVersions)[0];
}

function pinAbove(folders: readonly string[]): string | undefined {
  const file = folders.map((folder) => `${folder}/.python-version`).find(isFile);
  return file && readPins(file)[0];
}

/** Finds the Python behind Rye's shim. In a project that Rye manages, the shim would build the virtual environment. */
export const rye: Manager = (context, { name, folder }) => {
  const root = dirname(folder);
  if (basename(folder) !== "shims" || !name.startsWith("python")) return undefined;
  if (basename(root) !== ".rye" && !isFile(`${folder}/rye`)) return undefined;
  const settings = readDocument(`${root}/config.toml`, "toml");
  const isOn = (key: string): boolean => textAt(settings, "behavior", key) === "true";
  const project = findProject(context);
  if (project) {
    const venv = `${project.folder}/.venv`;
    const isManaged = isOn("force-rye-managed") || textAt(project.manifest, "tool", "rye", "managed") === "true";
    // Rye runs the environment as it is, unless both it and the project are Rye's own.
    if (!isManaged || (isDirectory(venv) && !isFile(`${venv}/rye-venv.json`))) {
      return isFile(`${venv}/bin/${name}`) ? { recorded: recordedVersion(context, venv) } : FURTHER_ON_PATH;
    }
  } else if (!isOn("global-python")) return FURTHER_ON_PATH;
  const pin =
    (project ? (pinAbove(ancestors(project.folder)) ?? lowerBound(project)) : pinAbove(foldersUp(context))) ??
    textAt(settings, "default", "toolchain") ??
    newestToolchain(`${root}/py`);
  if (!pin) return FURTHER_ON_PATH;
  const toolchain = isPlainName(pin) && installedAs(`${root}/py`, pin.includes("@") ? pin : DEFAULT_KIND + pin);
  // One that the user registered is a link to the program itself.
  for (const below of toolchain ? ["/bin/python3", "/install/bin/python3", ""] : []) {
    const program = findExecutable(`${root}/py/${toolchain}${below}`, context.env);
    if (program) return { program, pin };
  }
  return { missing: pin };
};
