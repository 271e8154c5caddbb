// Turns a Powerlevel10k config into one of ours. The command, `prompt setup` and the wizard all come through here.
import type { Config } from "../../config/config.ts";
import { hang } from "../console/say.ts";
import { printable } from "../format/text.ts";
import type { Request } from "../request/request.ts";
import { type Decoded, decodeDocument } from "../system/documents/decode.ts";
import { type Environment, homeFolder } from "../system/environment.ts";
import { messageOf } from "../system/errors.ts";
import { isFile, readBytes, stat } from "../system/files/files.ts";
import { expandHome, isAbsolute, join, withTilde } from "../system/files/paths.ts";
import { MIB } from "../system/limits.ts";
import { findOwnFile, writeOwnFile } from "../user-files/own-config.ts";
import { replaceFile } from "../user-files/write.ts";
import { configOf, differencesFrom } from "./differences.ts";
import { PREFIX, Settings } from "./p10k/settings.ts";
import { translate } from "./p10k/translate.ts";
import { writeToml } from "./toml-text.ts";
import { parseWhole, ZshReading } from "./zsh/reading.ts";

const COMMENT_WIDTH = 110;
const LONGEST_NAME = 200;

export interface P10kImport {
  /** The file that was read. */
  source: string;
  preset: string;
  toml: string;
  /** The config that `toml` gives, for `previewPrompt`. */
  config: Config;
  /** A sentence for each thing that was not carried over. */
  losses: readonly string[];
  /** The other files that set some of it. */
  others: readonly string[];
  /** Whether Powerlevel10k's instant prompt was allowed. Ours is a line in the zshrc, so `toml` cannot hold that. */
  isInstant: boolean;
}

/** Finds Powerlevel10k's config. `zshFolder` holds the zshrc, in case ZDOTDIR is not exported. */
export function findP10kFile(env: Environment, zshFolder?: string): string | undefined {
  const folders = [zshFolder, env.ZDOTDIR, homeFolder(env)];
  const candidates = [env.POWERLEVEL9K_CONFIG_FILE, ...folders.map((folder) => folder && join(folder, ".p10k.zsh"))];
  return candidates.find((path) => path && isAbsolute(path) && isFile(path));
}

function readScript(path: string): Decoded | undefined {
  const bytes = readBytes(path, MIB);
  return bytes && decodeDocument(bytes);
}

/** Reads the settings in a Powerlevel10k config. Throws, naming the line, when the text is not zsh. */
export function readSettings(text: string, env: Environment): Settings {
  const reading = new ZshReading({
    isOwn: (name) => /^(POWERLEVEL9K|P9K|VCS_STATUS)_/.test(name),
    read: (written) => {
      const path = expandHome(written, homeFolder(env));
      return isAbsolute(path) && isFile(path) && (stat(path)?.size ?? 0) <= MIB ? readScript(path)?.text : undefined;
    },
  });
  // A config reads ~ too, and then suits every machine.
  reading.globals.set("HOME", "~");
  reading.readScript(text);
  return new Settings(reading);
}

export function isInstant(settings: Settings): boolean {
  return settings.text("INSTANT_PROMPT") !== "off" && !settings.flag("DISABLE_INSTANT_PROMPT");
}

function convert(
  source: string,
  { text, guessed }: Decoded,
  settings: Settings,
  others: readonly string[],
  env: Environment,
): P10kImport {
  if (settings.names.length === 0) throw new Error(`it sets no ${PREFIX} variable that can be read without running it`);
  const { preset, values } = translate(settings);
  const lines = text.split("\n");
  const garbled = guessed.find((number) => /^[^#]*[^ -~\t]/.test(lines[number - 1] ?? ""));
  if (garbled) settings.note(`Line ${garbled}`, "it is not UTF-8, and was read as Windows-1252");
  const losses = [...settings.losses].map(([what, reason]) =>
    printable(`${what.slice(0, LONGEST_NAME).toWellFormed()}: ${reason}.`),
  );
  const header = [
    ...hang(
      `Imported from ${printable([source, ...others].map((path) => withTilde(path, homeFolder(env))).join(" and "))} by "prompt import p10k".`,
      "",
      COMMENT_WIDTH,
    ),
    `It holds what differs from the preset, which "prompt preset ${preset}" prints.`,
    ...(losses.length > 0
      ? ["", "Not carried over:", ...losses.flatMap((loss) => hang(loss, "- ", COMMENT_WIDTH))]
      : []),
  ];
  const toml = `${header.map((line) => `# ${line}`.trimEnd()).join("\n")}\n${writeToml(differencesFrom(preset, values))}`;
  return { source, others, preset, toml, config: configOf(toml), losses, isInstant: isInstant(settings) };
}

function importWith(
  source: string,
  settingsOf: (text: string) => Settings,
  others: readonly string[],
  env: Environment,
): P10kImport {
  const script = readScript(source);
  if (!script)
    throw new Error(stat(source) ? `${source} is not a file that can be read` : `there is no file ${source}`);
  try {
    return convert(source, script, settingsOf(script.text), others, env);
  } catch (error) {
    throw new Error(`cannot import ${source}: ${messageOf(error)}`);
  }
}

/**
 * Translates a Powerlevel10k config, without running it or writing anything. Throws a message for the user on
 * failure.
 */
export function importP10k(source: string, env: Environment): P10kImport {
  const settingsOf = (text: string): Settings => {
    if (!text.includes(PREFIX)) throw new Error(`it is not a Powerlevel10k config: it sets no ${PREFIX} variable`);
    return readSettings(text, env);
  };
  return importWith(source, settingsOf, [], env);
}

/** Translates the settings of a whole start-up. `source` holds most of them, and `others` the rest. */
export function importReading(
  source: string,
  reading: ZshReading,
  others: readonly string[],
  env: Environment,
): P10kImport {
  const settingsOf = (text: string): Settings => {
    // It refuses a file with a syntax error, of which the reading of a start-up takes what it can.
    parseWhole(text);
    return new Settings(reading);
  };
  return importWith(source, settingsOf, others, env);
}

/** Writes the import as the user's config, after a backup of any that is already there. */
export function saveImport({ toml }: P10kImport, request: Request): { path: string; backup?: string } {
  const own = findOwnFile(request);
  if (own.isNew) writeOwnFile(own, Buffer.from(toml));
  const isReplaced = !own.isNew && own.bytes.toString() !== toml;
  return { path: own.path, backup: isReplaced ? replaceFile(own.path, toml) : undefined };
}
