// Stand-ins that serve one language or one platform.
import { readDocument, textAt, valueAt } from "../../../../src/system/documents/documents.ts";
import { isFile } from "../../../../src/system/files/files.ts";
import { basename, dirname, resolve } from "../../../../src/system/files/paths.ts";
import { findExecutable, toolsBehindStub } from "../../../../src/system/processes/executables.ts";
import { foldersUp, isPlainName } from "../pins.ts";
import { FURTHER_ON_PATH, type Manager } from "./manager.ts";

const LONGEST_VOLTA_CHAIN = 8;

function voltaPin(manifest: string | undefined, depth = 0): string | undefined {
  if (!manifest || depth > LONGEST_VOLTA_CHAIN) return undefined;
  const section = valueAt(readDocument(manifest, "json"), "volta");
  const parent = textAt(section, "extends");
  return textAt(section, "node") ?? voltaPin(parent && resolve(dirname(manifest), parent), depth + 1);
}

export const volta: Manager = (context, { name, folder, path, target }) => {
  if (basename(target) !== "volta-shim" && !folder.endsWith("/.volta/bin")) return undefined;
  const tools = `${context.env.VOLTA_HOME ?? dirname(folder)}/tools`;
  if (name !== "node") return { program: path, watched: [`${tools}/user/bins/${name}.json`] };
  const pin =
    voltaPin(context.findUp("package.json")) ??
    textAt(readDocument(`${tools}/user/platform.json`, "json"), "node", "runtime");
  if (!pin) return FURTHER_ON_PATH;
  const image = `${tools}/image/node/${pin.replace(/^v/, "")}`;
  const program = isPlainName(pin) && findExecutable(`${image}/bin/node`, context.env);
  return program ? { program, pin } : { missing: pin };
};

/** Goes round juliaup's launcher, which would install a missing channel and update itself in the background. */
export const juliaup: Manager = (context, { name, folder, target }) => {
  if (name !== "julia" || (basename(target) !== "julialauncher" && !isFile(`${folder}/juliaup`))) return undefined;
  const home = `${context.env.JULIAUP_DEPOT_PATH ?? `${context.home}/.julia`}/juliaup`;
  const state = readDocument(`${home}/juliaup.json`, "json");
  const overrides = [valueAt(state, "Overrides")].flat();
  const override = foldersUp(context)
    .map((at) => overrides.find((each) => textAt(each, "Path") === at))
    .find(Boolean);
  const pin = context.env.JULIAUP_CHANNEL || (textAt(override, "Channel") ?? textAt(state, "Default"));
  if (!pin) return FURTHER_ON_PATH;
  const channel = valueAt(state, "InstalledChannels", pin);
  const place = textAt(state, "InstalledVersions", textAt(channel, "Version") ?? "", "Path") ?? textAt(channel, "Path");
  const binary = place ? resolve(home, place, "bin/julia") : textAt(channel, "Command");
  const program = binary && findExecutable(binary, context.env);
  return program ? { program, pin } : { missing: pin };
};

/** Flutter's `dart` script downloads the SDK when it is absent or out of date. */
export const flutter: Manager = (context, { name, target, script }) => {
  if (name !== "dart" || !script || !isFile(`${dirname(target)}/flutter`)) return undefined;
  const program = findExecutable(`${dirname(target)}/cache/dart-sdk/bin/dart`, context.env);
  return program ? { program } : FURTHER_ON_PATH;
};

/** Dispatchers with one global choice, which is kept in a file. */
export const dispatchers: Manager = (context, { name, folder, path, target }) => {
  if (/^s?ccache$/.test(basename(target))) return FURTHER_ON_PATH;
  if (basename(target) === "snap") {
    return { program: path, watched: [`${dirname(folder)}/${name}/current`, "/var/lib/snapd/snaps"] };
  }
  if (folder.endsWith("/.nimble/bin")) {
    return { program: path, watched: [`${context.env.CHOOSENIM_DIR ?? `${context.home}/.choosenim`}/current`] };
  }
  return undefined;
};

/** A stub of macOS's answers for the tools that are installed behind it. One with none is never a candidate. */
export const appleStubs: Manager = (context, { path }) => {
  const watched = toolsBehindStub(path, context.env);
  return watched && { program: path, watched };
};
