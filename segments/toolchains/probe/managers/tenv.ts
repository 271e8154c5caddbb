import type { Context } from "../../../../src/context/context.ts";
import { isDirectory, isFile, readFolder } from "../../../../src/system/files/files.ts";
import { dirname } from "../../../../src/system/files/paths.ts";
import { readProjectText } from "../../../../src/system/files/project-file.ts";
import { MIB } from "../../../../src/system/limits.ts";
import { findExecutable } from "../../../../src/system/processes/executables.ts";
import { foldersUp, newestInRange, PIN_LIMIT } from "../pins.ts";
import type { Manager } from "./manager.ts";

const TOOLS = new Map([
  [
    "terraform",
    { folder: "Terraform", prefix: "TFENV", variable: "TFENV_TERRAFORM", files: [".terraform-version", ".tfswitchrc"] },
  ],
  ["tofu", { folder: "OpenTofu", prefix: "TOFUENV", variable: "TOFUENV_TOFU", files: [".opentofu-version"] }],
]);
const MOST_SOURCES = 64;

function readChoice(path: string): string | undefined {
  return readProjectText(path, PIN_LIMIT)?.trim() || undefined;
}

/** Each `required_version` of the module in the current folder. */
function requiredVersions(context: Context): string[] {
  const folder = context.physicalDirectory;
  const sources = (folder ? (readFolder(folder) ?? []) : []).filter(({ name }) => /\.(tf|tofu)$/.test(name));
  return sources
    .slice(0, MOST_SOURCES)
    .flatMap(
      ({ name }) =>
        /^[ \t]*required_version *= *"(.*)"/m.exec(readProjectText(`${folder}/${name}`, MIB) ?? "")?.[1] ?? [],
    );
}

/** HashiCorp's constraints as npm writes them. After `~>`, only the last number given may grow. */
function asRange(constraints: readonly string[]): string {
  return constraints
    .flatMap((each) => each.split(","))
    .map((each) =>
      each
        .replaceAll(" ", "")
        .replace(/^~>(\d+)(\.\d+)?$/, (_, major, minor = "") => `>=${major}${minor} <${Number(major) + 1}`),
    )
    .filter((each) => !each.startsWith("!="))
    .join(" ")
    .replaceAll("~>", "~");
}

export const tenv: Manager = (context, { name, target }) => {
  const tool = TOOLS.get(name);
  if (!tool || !isFile(`${dirname(target)}/tenv`)) return undefined;
  const { env, home } = context;
  const installs = `${env.TENV_ROOT || env[`${tool.prefix}_ROOT`] || `${home}/.tenv`}/${tool.folder}`;
  if (!isDirectory(installs)) return undefined;
  let pin = env[`${tool.variable}_VERSION`];
  for (const folder of [...foldersUp(context), ...(home ? [home] : [])]) {
    for (const file of tool.files) pin ||= readChoice(`${folder}/${file}`);
  }
  pin ||= env[`${tool.variable}_DEFAULT_VERSION`] || readChoice(`${installs}/version`) || "latest-allowed";
  // The other strategies take a pattern or the lowest version. Only tenv can say, and it would ask the network.
  if (/^(min-required|(latest|min):)/.test(pin)) return { missing: pin };
  const constraints = pin === "latest-allowed" ? requiredVersions(context) : pin.startsWith("latest") ? [] : [pin];
  const version = newestInRange(installs, asRange(constraints) || "*");
  const program = version && findExecutable(`${installs}/${version}/${name}`, env);
  return program ? { program, pin } : { missing: constraints.join(", ") || pin };
};
