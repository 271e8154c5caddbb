// `prompt config get`, `set` and `unset`.
import type { Config } from "../../../config/config.ts";
import { parseConfigText } from "../../../config/document.ts";
import { flatten, layerThatSets, Stack } from "../../../config/layers.ts";
import { describeProblem, isAmong, keysOf, type Problem } from "../../../config/problem.ts";
import { CATALOG, findSegment } from "../../../segments/index.ts";
import { say } from "../../console/say.ts";
import { checkConfig } from "../../engine/check-config.ts";
import { loadConfig } from "../../engine/load-config.ts";
import { printable } from "../../format/text.ts";
import { describeNote, findNotes } from "../../notes/index.ts";
import { aimedAt, type Note, setCommand } from "../../notes/review.ts";
import type { Request } from "../../request/request.ts";
import { decodeDocument } from "../../system/documents/decode.ts";
import { valueAt } from "../../system/documents/documents.ts";
import { isTable } from "../../system/documents/tables.ts";
import { setTomlKey, startsWithPath, unsetTomlKey } from "../../system/documents/toml/edit.ts";
import { editBytes } from "../../system/documents/toml/encoding.ts";
import type { TomlPath } from "../../system/documents/toml/outline.ts";
import { parseToml } from "../../system/documents/toml/parse.ts";
import { spellValue } from "../../system/documents/toml/spell.ts";
import { homeFolder } from "../../system/environment.ts";
import { isAbsolute } from "../../system/files/paths.ts";
import { isTerminal, warn, write } from "../../system/stdio/output.ts";
import { findOwnFile, type OwnFile, writeOwnFile } from "../../user-files/own-config.ts";
import { UsageError } from "../command.ts";
import { effectiveValues, toToml } from "./effective.ts";
import { formsAt, parseKey, showKey } from "./keys.ts";
import { otherColors } from "./other-colors.ts";
import { typedValue } from "./typed-value.ts";
import { upperRightSide } from "./upper-right-side.ts";

/** The problems that the config would have if its file held this text. */
function problemsWith(text: string, file: string, request: Request): Problem[] {
  const { layers, problems } = new Stack(parseConfigText(file, text), homeFolder(request.env), CATALOG);
  return checkConfig(loadConfig(request).derive({ ...flatten(layers), path: file, layers, problems }));
}

/** The problems of a key, of a table around it, and of what it holds. */
function problemsAt(path: TomlPath, problems: readonly Problem[]): Problem[] {
  const keys = keysOf(path);
  return problems.filter((problem) => {
    const faulty = keysOf(problem.path);
    return faulty.length > 0 && (startsWithPath(keys, faulty) || startsWithPath(faulty, keys));
  });
}

/** Refuses a key that does not exist, with the message that `config check` would give. */
function requireKnown(path: TomlPath, request: Request): void {
  if (formsAt(path).length > 0) return;
  const known = path.slice(
    0,
    path.findIndex((_, at) => formsAt(path.slice(0, at + 1)).length === 0),
  );
  if (formsAt(known).some(({ type }) => type === "array") && typeof path[known.length] === "string") {
    throw new UsageError(`${showKey(known)} is a list; name a member of it, as in '${showKey([...known, 0])}'`);
  }
  const first = path.map((key) => (typeof key === "number" ? 0 : key));
  const found = problemsAt(path, problemsWith(setTomlKey("", first, ""), "/trial", request));
  throw new UsageError(found[0]?.message ?? `${showKey(path)}: unknown key`);
}

function valueInForce(path: TomlPath, config: Config): unknown {
  const { layers, path: file } = config.source;
  const own = file ? layers.find(({ document }) => document.name === file)?.document.values : { extends: "default" };
  return valueAt(path[0] === "extends" || path[0] === "when" ? own : effectiveValues(config), ...path);
}

function requireSound({ source }: Config): void {
  const [problem] = source.unreadable ? source.problems : [];
  if (problem) throw new Error(`${describeProblem(problem)}; mend that first, with "prompt config edit"`);
}

export function getSetting(request: Request, key: string): number {
  const path = parseKey(key);
  requireKnown(path, request);
  const config = loadConfig(request);
  requireSound(config);
  // A table such as `[frame]` has its defaults only once it is there.
  const value = valueInForce(path, config) ?? formsAt(path)[0]?.default;
  if (value === undefined) {
    warn(`${printable(showKey(path))} is not set, and has no default`);
    return 1;
  }
  const text = isTable(value) ? toToml(value).trimEnd() : typeof value === "string" ? value : spellValue(value);
  write(`${isTerminal(1) ? text.split("\n").map(printable).join("\n") : text}\n`);
  return 0;
}

export function sayWhatIsNew({ path, isNew, base, replacesLink }: OwnFile): void {
  if (!isNew) return;
  const made = `Made ${path}${replacesLink ? ", in place of a link" : ""}.`;
  say(base ? `${made} It extends ${base}, which stays as it is.` : made);
}

/** Writes the change, and gives the config that results with the notes that bear on the key. */
function save(file: OwnFile, bytes: Buffer, path: TomlPath, request: Request): { config: Config; notes: Note[] } {
  const old = file.isNew && request.configFile ? [] : findNotes(loadConfig(request), request.env);
  writeOwnFile(file, bytes);
  sayWhatIsNew(path[0] === "extends" ? { ...file, base: undefined } : file);
  const config = loadConfig(request);
  const isNew = (note: Note): boolean =>
    !old.some(({ message, path }) => message === note.message && `${path}` === `${note.path}`);
  const bears = (note: Note): boolean => (note.path.length > 0 && startsWithPath(path, note.path)) || isNew(note);
  return { config, notes: findNotes(config, request.env).filter(bears) };
}

function sayIfOverridden(path: TomlPath, { source }: Config): void {
  const winner = layerThatSets(source.applied, path);
  if (winner?.applies) say(`Here, the [[when]] on line ${winner.document.lineOf(winner.prefix)} overrides it.`);
}

export function setSetting(request: Request, key: string, word: string): number {
  const path = parseKey(key);
  requireKnown(path, request);
  const value = typedValue(path, word);
  const file = findOwnFile(request);
  if (!(file.isNew && request.configFile) && path[0] !== "extends") requireSound(loadConfig(request));
  const before = decodeDocument(file.bytes).text;
  // A file's list replaces the one that it inherits, so that one is copied before a member of it is changed.
  const list = path.slice(
    0,
    Math.max(
      0,
      path.findIndex((each) => typeof each === "number"),
    ),
  );
  const isInherited = list.length > 0 && list[0] !== "when" && valueAt(parseToml(before), ...list) === undefined;
  const inherited = isInherited ? valueInForce(list, loadConfig(request)) : undefined;
  const after = setTomlKey(Array.isArray(inherited) ? setTomlKey(before, list, inherited) : before, path, value);

  // A key of the same name in another file or [[when]] may have been wrong all along.
  const old = problemsWith(unsetTomlKey(before, path), file.path, request);
  const line = parseConfigText(file.path, after).lineOf(path);
  const refusal = problemsAt(path, problemsWith(after, file.path, request)).find(
    (problem) =>
      problem.file === file.path &&
      (problem.line === line || !isAmong(problem, old)) &&
      // A format may name a segment of the user's own before it is defined.
      problem.kind !== "missing-table",
  );
  if (refusal) throw new UsageError(`${refusal.message} (nothing was changed)`);

  const { config, notes } = save(
    file,
    editBytes(file.bytes, () => after),
    path,
    request,
  );
  const was = valueAt(parseToml(before), ...path);
  const change = was === undefined || Bun.deepEquals(was, value) ? "" : `; it was ${spellValue(was)}`;
  say(`Set ${showKey(path)} = ${spellValue(value)} in ${file.path}${change}`);
  sayIfOverridden(path, config);
  for (const advice of [...otherColors(path, value, config), ...upperRightSide(path, value, config)]) {
    const { message, command } = aimedAt(advice, request);
    say(message);
    if (command) write(`    ${printable(command)}\n`);
  }
  for (const note of notes) write(`${describeNote(note, request)}\n`);
  return 0;
}

/** Removes an empty table such as `[directory]`. An empty `[frame]` or `[env_var.HOME]` stays: it turns something on. */
function withoutEmptyTable(text: string, table: TomlPath): string {
  const left = valueAt(parseToml(text), ...table);
  const isSegment = table.length === 1 && findSegment(String(table[0])) !== undefined;
  return isSegment && isTable(left) && Object.keys(left).length === 0 ? unsetTomlKey(text, table) : text;
}

/** Says why a key that the user's own file does not hold cannot be unset. */
function explainInherited(path: TomlPath, config: Config): number {
  const key = showKey(path);
  const layer = layerThatSets(
    config.source.layers.filter(({ applies }) => !applies),
    path,
  );
  if (!layer || !isAbsolute(layer.document.name)) {
    say(`${key} is not set in your config, so nothing was changed.`);
    return 0;
  }
  const standard = valueAt(effectiveValues(config.derive({ values: {} })), ...path);
  const word = typeof standard === "string" ? standard : spellValue(standard);
  const override =
    standard === undefined || isTable(standard) ? "" : `, or override it: ${setCommand(path.map(String), word)}`;
  const { name, lineOf } = layer.document;
  throw new Error(
    `${key} is set on line ${lineOf(path)} of ${name}, which this command never writes; remove it there${override}`,
  );
}

export function unsetSetting(request: Request, key: string): number {
  const path = parseKey(key);
  const file = findOwnFile(request);
  if (path[0] !== "extends") requireSound(loadConfig(request));
  // A wrong key can be removed too.
  const was = file.isNew ? undefined : valueAt(parseToml(decodeDocument(file.bytes).text), ...path);
  if (was === undefined) {
    requireKnown(path, request);
    return explainInherited(path, loadConfig(request));
  }
  const bytes = editBytes(file.bytes, (text) => withoutEmptyTable(unsetTomlKey(text, path), path.slice(0, -1)));
  const old = checkConfig(loadConfig(request));
  const { config, notes } = save(file, bytes, path, request);
  const now = path.some((each) => typeof each === "number") ? undefined : valueInForce(path, config);
  const result = now === undefined || isTable(now) ? "" : `, and is now ${spellValue(now)}`;
  say(`Removed ${showKey(path)} from ${file.path}; it was ${spellValue(was)}${result}`);
  const problems = checkConfig(config).filter((problem) => !isAmong(problem, old));
  for (const line of [...problems.map(describeProblem), ...notes.map((note) => describeNote(note, request))])
    write(`${line}\n`);
  return 0;
}
