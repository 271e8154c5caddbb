import type { Context } from "../../../../src/context/context.ts";
import { readDocument, textAt, valueAt } from "../../../../src/system/documents/documents.ts";
import { isDirectory, isFile, readFolder } from "../../../../src/system/files/files.ts";
import { dirname } from "../../../../src/system/files/paths.ts";
import { readProjectText } from "../../../../src/system/files/project-file.ts";
import { MIB } from "../../../../src/system/limits.ts";
import { findExecutable } from "../../../../src/system/processes/executables.ts";
import { foldersUp, installedInRange, PIN_LIMIT, readToolVersions } from "../pins.ts";
import type { Manager } from "./manager.ts";

interface Tool {
  folder: string;
  rootVariable: string;
  /** The start of its other variables. */
  prefix: string;
  files: readonly string[];
  /** Its name in `.tool-versions`. */
  plugin: string;
  /** The extensions of a module's sources. A file hides those of the same name that are later in this list. */
  sources: readonly string[];
}

const TOOLS: ReadonlyMap<string, Tool> = new Map(
  Object.entries({
    terraform: {
      folder: "Terraform",
      rootVariable: "TFENV_ROOT",
      prefix: "TFENV_TERRAFORM",
      files: [".terraform-version", ".tfswitchrc"],
      plugin: "terraform",
      sources: [".tf", ".tf.json"],
    },
    tofu: {
      folder: "OpenTofu",
      rootVariable: "TOFUENV_ROOT",
      prefix: "TOFUENV_TOFU",
      files: [".opentofu-version"],
      plugin: "opentofu",
      sources: [".tofu", ".tofu.json", ".tf", ".tf.json"],
    },
  }),
);
const TERRAGRUNT_FILES = ["terragrunt.hcl", "terragrunt.hcl.json", "root.hcl", "root.hcl.json"];
const MOST_SOURCES = 64;

function readChoice(path: string): string | undefined {
  return readProjectText(path, PIN_LIMIT)?.trim() || undefined;
}

/** The values of an attribute in an HCL file, where they are plain strings. */
function attributes(path: string, name: string): string[] {
  const text = (readProjectText(path, MIB) ?? "").replace(/^[ \t]*\/\*.*?(\*\/|(?!.))/gms, "");
  return [...text.matchAll(new RegExp(`^(?:terraform *\\{)?[ \\t]*${name}[ \\t]*=[ \\t]*"([^"$\\n]+)"`, "gm"))].map(
    ([, value = ""]) => value,
  );
}

function terragruntConstraint(path: string): string | undefined {
  const name = "terraform_version_constraint";
  return path.endsWith(".json") ? textAt(readDocument(path, "json"), name) : attributes(path, name)[0];
}

function pinIn(folder: string, { files, plugin }: Tool): string | undefined {
  let pin: string | undefined;
  for (const file of files) pin ||= readChoice(`${folder}/${file}`);
  // Unlike asdf, tenv takes a tool's last line.
  pin ||= readToolVersions(`${folder}/.tool-versions`).findLast(([name, [first]]) => name === plugin && first)?.[1][0];
  for (const file of TERRAGRUNT_FILES) pin ||= terragruntConstraint(`${folder}/${file}`);
  return pin;
}

/** Each `required_version` of the module in the current folder. */
function requiredVersions({ physicalDirectory: folder }: Context, { sources }: Tool): string[] {
  const names = (folder ? (readFolder(folder) ?? []) : []).map(({ name }) => name);
  const byStem = new Map<string, string>();
  for (const extension of sources.toReversed()) {
    for (const name of names) if (name.endsWith(extension)) byStem.set(name.slice(0, -extension.length), name);
  }
  return [...byStem.values()].slice(0, MOST_SOURCES).flatMap((name) => {
    if (!name.endsWith(".json")) return attributes(`${folder}/${name}`, "required_version");
    const blocks = [valueAt(readDocument(`${folder}/${name}`, "json"), "terraform")].flat();
    return blocks.flatMap((block) => textAt(block, "required_version") ?? []);
  });
}

/** A version with the numbers that it leaves out, which count as 0. */
function inFull(version: string): string {
  return version.replace(/^v?(\d+)(\.\d+)?(\.\d+)?/, (_, major, minor = ".0", patch = ".0") => major + minor + patch);
}

/** One of HashiCorp's constraints as npm writes it. After `~>`, only the last number given may grow. */
function asRange(constraint: string): string {
  const [, operator = "", written = ""] = /^([~<>=!]*)(.*)$/s.exec(constraint.replace(/\s/g, "")) ?? [];
  const version = inFull(written);
  if (operator === "!=") return `<${version} || >${version}`;
  if (operator !== "~>") return operator + version;
  return written.split(".").length > 2 ? `~${version}` : `>=${version} <${Number.parseInt(version, 10) + 1}`;
}

export const tenv: Manager = (context, { name, target }) => {
  const tool = TOOLS.get(name);
  if (!tool || !isFile(`${dirname(target)}/tenv`)) return undefined;
  const { env, home } = context;
  const installs = `${env.TENV_ROOT || env[tool.rootVariable] || `${home}/.tenv`}/${tool.folder}`;
  if (!isDirectory(installs)) return undefined;
  let pin = env[`${tool.prefix}_VERSION`];
  for (const folder of [...foldersUp(context), ...(home ? [home] : [])]) pin ||= pinIn(folder, tool);
  pin ||= env[`${tool.prefix}_DEFAULT_VERSION`] || readChoice(`${installs}/version`) || "latest-allowed";
  // These take a regular expression of the project's.
  if (/^(latest|min):/.test(pin)) return { missing: pin };

  const asksModule = pin === "latest-allowed" || pin === "min-required";
  const isLatest = !asksModule && pin.startsWith("latest");
  const constraints = asksModule ? requiredVersions(context, tool) : isLatest ? [] : [pin];
  if (!isLatest && !/^v?\d[\w.-]*$/.test(pin)) {
    const standing = env[`${tool.prefix}_DEFAULT_CONSTRAINT`] || readChoice(`${installs}/constraint`);
    if (standing) constraints.push(standing);
  }
  const ranges = constraints.flatMap((each) => each.split(",")).map(asRange);
  const allowed = installedInRange(installs, ...(ranges.length > 0 || pin === "latest-pre" ? ranges : ["*"]));
  const version = allowed.at(pin === "min-required" && ranges.length > 0 ? -1 : 0);
  const program = version && findExecutable(`${installs}/${version}/${name}`, env);
  return program ? { program, pin } : { missing: constraints.join(", ") || pin };
};
