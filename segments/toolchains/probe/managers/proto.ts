import type { Context } from "../../../../src/context/context.ts";
import { readDocument, textAt } from "../../../../src/system/documents/documents.ts";
import { isDirectory, isFile } from "../../../../src/system/files/files.ts";
import { basename, dirname } from "../../../../src/system/files/paths.ts";
import { readProjectText } from "../../../../src/system/files/project-file.ts";
import { MIB } from "../../../../src/system/limits.ts";
import { findExecutable } from "../../../../src/system/processes/executables.ts";
import { foldersUp, installedInRange, isPlainName, PIN_LIMIT, readPins } from "../pins.ts";
import { FURTHER_ON_PATH, type Manager } from "./manager.ts";

/** Where each tool's own community writes a version. */
const PIN_FILES: Readonly<Record<string, readonly string[]>> = {
  bun: [".bumrc", ".bun-version"],
  deno: [".dvmrc"],
  node: [".nvmrc", ".node-version"],
  python: [".python-version"],
  ruby: [".ruby-version"],
};

function communityPin(folder: string, tool: string): string | undefined {
  if (tool === "go") {
    const text = readProjectText(`${folder}/go.work`, PIN_LIMIT) ?? readProjectText(`${folder}/go.mod`, MIB);
    return text && /^go (\S+)/m.exec(text)?.[1];
  }
  const [written] = (PIN_FILES[tool] ?? []).flatMap((file) => readPins(`${folder}/${file}`));
  if (written || (tool !== "node" && tool !== "bun")) return written;
  const manifest = readDocument(`${folder}/package.json`, "json");
  return textAt(manifest, "volta", tool) ?? textAt(manifest, "engines", tool);
}

/** A tool as `.prototools` names it, such as "node" or "asdf:zig", and that name without its backend. */
interface Tool {
  key: string;
  id: string;
}

/** The tool that a shim belongs to. Its `context` was called `parent` in older versions. */
function toolOf(shims: string, name: string): Tool {
  const registry = readDocument(`${shims}/registry.json`, "json");
  const key =
    textAt(registry, name, "context") ?? textAt(registry, name, "parent") ?? name.replace(/^python3$/, "python");
  return { key, id: key.slice(key.indexOf(":") + 1) };
}

function installsOf(root: string, { key, id }: Tool): string {
  // Some backends keep their tools apart.
  const scoped = `${root}/tools/${key.replace(":", "__").replaceAll("/", "_").replaceAll("@", "")}`;
  return isDirectory(scoped) ? scoped : `${root}/tools/${id}`;
}

function chosenVersion(context: Context, root: string, { key, id }: Tool, variable: string): string | undefined {
  const { env } = context;
  const names = [...(env.PROTO_ENV ? [`.prototools.${env.PROTO_ENV}`] : []), ".prototools"];
  const places = [...foldersUp(context), root].map((folder) => ({
    folder,
    configs: names.map((name) => readDocument(`${folder}/${name}`, "toml")),
  }));
  const first = (configs: unknown[], ...keys: string[]): string | undefined =>
    configs.map((config) => textAt(config, ...keys)).find(Boolean);
  const all = places.flatMap(({ configs }) => configs);
  const strategy = env.PROTO_DETECT_STRATEGY || first(all, "settings", "detect-strategy") || "first-available";
  let pin = env[variable] || (strategy === "first-available" ? undefined : first(all, key));
  for (const { folder, configs } of strategy === "only-prototools" ? [] : places) {
    pin ||= first(configs, key) ?? communityPin(folder, id);
  }
  return pin && (first(all, "tools", key, "aliases", pin) ?? first(all, "tools", id, "aliases", pin) ?? pin);
}

export const proto: Manager = (context, { name, folder, path }) => {
  const root = dirname(folder);
  if (basename(folder) !== "shims") return undefined;
  if (root !== context.env.PROTO_HOME && !/^\.?proto$/.test(basename(root)) && !isFile(`${root}/bin/proto-shim`))
    return undefined;
  const tool = toolOf(folder, name);
  const variable = `PROTO_${tool.id.toUpperCase().replace(/\W/g, "_")}_VERSION`;
  const pin = chosenVersion(context, root, tool, variable);
  if (!pin) return FURTHER_ON_PATH;
  const installs = installsOf(root, tool);
  const isRange = /^[\^~<>=v ]*\d/.test(pin);
  const version = isRange ? installedInRange(installs, pin.replaceAll(",", " "))[0] : undefined;
  for (const bin of version ? ["bin/", "", "install/bin/"] : []) {
    const program = findExecutable(`${installs}/${version}/${bin}${name}`, context.env);
    if (program) return { program, pin };
  }
  const asked = version ?? pin.replace(/^lts\/(\w+)$/, "lts-$1").replace("lts/*", "lts");
  if (!isPlainName(asked) || (isRange && !version && isDirectory(installs))) return { missing: pin };
  // Only proto knows what a name such as "lts" stands for, or where a plugin keeps its program.
  return { program: path, pin, env: { [variable]: asked }, watched: [installs] };
};
