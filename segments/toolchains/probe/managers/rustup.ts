import type { Context } from "../../../../src/context/context.ts";
import { parseDocument, readDocument, textAt } from "../../../../src/system/documents/documents.ts";
import { readFolder, stat } from "../../../../src/system/files/files.ts";
import { basename, isAbsolute } from "../../../../src/system/files/paths.ts";
import { readProjectText } from "../../../../src/system/files/project-file.ts";
import { findExecutable } from "../../../../src/system/processes/executables.ts";
import { foldersUp, isPlainName, PIN_LIMIT } from "../pins.ts";
import type { Manager } from "./manager.ts";

const HOST = `${process.arch === "arm64" ? "aarch64" : "x86_64"}-${process.platform === "darwin" ? "apple-darwin" : "unknown-linux-gnu"}`;

function toolchainFile(path: string): string | undefined {
  const text = readProjectText(path, PIN_LIMIT)?.trim();
  if (!text || !/[=[\n]/.test(text)) return text || undefined;
  try {
    const document = parseDocument(text, "toml");
    const folder = textAt(document, "toolchain", "path");
    // The prefix keeps a bare folder name from passing for a channel.
    if (folder) return folder.includes("/") ? folder : `./${folder}`;
    return textAt(document, "toolchain", "channel")?.trim();
  } catch (error) {
    throw new Error(`${path}: ${error}`);
  }
}

/** The toolchain that the environment or the folder asks for, in rustup's order. */
export function rustOverride(context: Context, settings?: unknown): string | undefined {
  const chosen = context.env.RUSTUP_TOOLCHAIN?.trim();
  if (chosen) return chosen;
  for (const folder of foldersUp(context)) {
    const pin =
      textAt(settings, "overrides", folder) ??
      toolchainFile(`${folder}/rust-toolchain`) ??
      toolchainFile(`${folder}/rust-toolchain.toml`);
    if (pin) return pin;
  }
  return undefined;
}

export const rustup: Manager = (context, { name, folder, target, script }) => {
  if (name !== "rustc") return undefined;
  // A proxy is a link to rustup, a copy of it, or a package manager's script beside it.
  const beside = stat(`${folder}/rustup`);
  const isProxy = basename(target).startsWith("rustup") || (beside && (script || beside.size === stat(target)?.size));
  const home = context.env.RUSTUP_HOME || `${context.home}/.rustup`;
  if (!isProxy || !isAbsolute(home)) return undefined;
  const settings = readDocument(`${home}/settings.toml`, "toml");
  const toolchain = rustOverride(context, settings) ?? textAt(settings, "default_toolchain");
  if (!toolchain) return undefined;
  if (!isPlainName(toolchain)) return { missing: toolchain };

  const usualHost = textAt(settings, "default_host_triple") ?? HOST;
  const names = (readFolder(`${home}/toolchains`) ?? []).map((entry) => entry.name);
  const installed =
    [toolchain, `${toolchain}-${usualHost}`].find((each) => names.includes(each)) ??
    // What follows is a host, not a date: "nightly" does not name "nightly-2024-01-01-…".
    names.find((each) => each.startsWith(toolchain) && /^-[a-z]\w*-\w+/.test(each.slice(toolchain.length)));
  const program = installed && findExecutable(`${home}/toolchains/${installed}/bin/rustc`, context.env);
  const pin = toolchain.replace(`-${usualHost}`, "");
  return program ? { program, pin } : { missing: pin };
};
