import { readDocument, textAt } from "../../../../src/system/documents/documents.ts";
import { isFile, readFolder } from "../../../../src/system/files/files.ts";
import { basename, dirname } from "../../../../src/system/files/paths.ts";
import { findExecutable } from "../../../../src/system/processes/executables.ts";
import { compareVersions } from "../../version.ts";
import { installedAs, isPlainName, nearestPins } from "../pins.ts";
import { FURTHER_ON_PATH, type Manager } from "./manager.ts";

const DEFAULT_KIND = "cpython@";

function newestToolchain(toolchains: string): string | undefined {
  const names = (readFolder(toolchains) ?? []).map(({ name }) => name).filter((name) => name.startsWith(DEFAULT_KIND));
  return names.map((name) => name.slice(DEFAULT_KIND.length)).sort((a, b) => compareVersions(b, a))[0];
}

/** Finds the toolchain behind Rye's shim. In a project, the shim would build and run the virtual environment. */
export const rye: Manager = (context, { name, folder }) => {
  const root = dirname(folder);
  if (basename(folder) !== "shims" || !name.startsWith("python")) return undefined;
  if (basename(root) !== ".rye" && !isFile(`${folder}/rye`)) return undefined;
  const settings = readDocument(`${root}/config.toml`, "toml");
  const manifest = context.findUp("pyproject.toml");
  const isManaged = manifest && textAt(readDocument(manifest, "toml"), "tool", "rye", "managed") === "true";
  if (!isManaged && textAt(settings, "behavior", "global-python") !== "true") return FURTHER_ON_PATH;
  const built = isManaged ? readDocument(`${dirname(manifest)}/.venv/rye-venv.json`, "json") : undefined;
  const pin =
    nearestPins(context, ".python-version")[0] ??
    textAt(built, "python") ??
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
