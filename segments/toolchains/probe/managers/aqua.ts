// Which package gives a command is written in aqua's registry, which is megabytes long. So aqua itself is asked, with a
// copy of the project's choices that names only the standard registry, at a release that is already downloaded.
import { firstDocument, listAt, readDocument, textAt } from "../../../../src/system/documents/documents.ts";
import { xdgFolder } from "../../../../src/system/environment.ts";
import { isDirectory, isFile, readFolder } from "../../../../src/system/files/files.ts";
import { basename, dirname, isAbsolute, join } from "../../../../src/system/files/paths.ts";
import { foldersUp, isPlainName } from "../pins.ts";
import type { Manager } from "./manager.ts";

const CONFIG_NAMES = ["aqua", ".aqua", "aqua/aqua", ".aqua/aqua"].flatMap((stem) => [`${stem}.yaml`, `${stem}.yml`]);
const REGISTRIES = "registries/github_content/github.com/aquaproj/aqua-registry";
const MOST_IMPORTS = 128;

function readConfig(path: string): unknown {
  return firstDocument(readDocument(path, "yaml"), "yaml");
}

function filesMatching(glob: string): string[] {
  const names = (readFolder(dirname(glob)) ?? []).map(({ name }) => name).sort();
  const pattern = new Bun.Glob(basename(glob));
  return names
    .filter((name) => pattern.match(name))
    .slice(0, MOST_IMPORTS)
    .map((name) => join(dirname(glob), name));
}

/** The standard packages of a config and of the files that it imports, as `owner/name@version`. */
function packagesOf(path: string, config: unknown): string[] {
  const own = listAt(config, "packages");
  const importFolder = textAt(config, "import_dir");
  const globs = [
    ...own.flatMap((each) => textAt(each, "import") ?? []),
    ...(importFolder ? [`${importFolder}/*.{yaml,yml}`] : []),
  ];
  const imported = globs
    .flatMap((glob) => filesMatching(join(dirname(path), glob)))
    .flatMap((file) => listAt(readConfig(file), "packages"));
  return [...own, ...imported]
    .filter((each) => (textAt(each, "registry") ?? "standard") === "standard")
    .map((each) => [textAt(each, "name"), textAt(each, "version")].filter(Boolean).join("@"))
    .filter((name) => name.includes("@") && name.split("/").every(isPlainName));
}

export const aqua: Manager = (context, { path, target }) => {
  if (basename(target) !== "aqua-proxy") return undefined;
  const { env } = context;
  const root = env.AQUA_ROOT_DIR || `${xdgFolder(env, "DATA")}/aquaproj-aqua`;
  const files = foldersUp(context).flatMap((folder) => CONFIG_NAMES.map((name) => join(folder, name)).filter(isFile));
  const configs = files.map((file) => ({ file, config: readConfig(file) }));
  const packages = configs.flatMap(({ file, config }) => packagesOf(file, config)).map((name) => ({ name }));
  const ref = configs
    .flatMap(({ config }) => listAt(config, "registries"))
    .flatMap((each) => (textAt(each, "type") === "standard" && textAt(each, "ref")) || [])
    .find((each) => isPlainName(each) && isDirectory(`${root}/${REGISTRIES}/${each}`));
  // With no registry to read them by, the project's packages cannot have been installed, and the global ones are not its.
  if (packages.length > 0 && !ref) return { missing: "aqua.yaml" };
  const globals = (env.AQUA_GLOBAL_CONFIG ?? "").split(":").filter(isAbsolute);
  return {
    program: path,
    staged: ref ? { "aqua.yaml": JSON.stringify({ registries: [{ type: "standard", ref }], packages }) } : undefined,
    env: { AQUA_CONFIG: undefined, AQUA_GLOBAL_CONFIG: globals.join(":") },
    watched: globals,
  };
};
