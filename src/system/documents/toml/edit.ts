// Changes one key of a TOML text and leaves the rest as it was written, every comment included. Lines end in "\n":
// `editBytes` of encoding.ts gives a file back its own line endings and encoding.
import { isTable } from "../tables.ts";
import { type Entry, type Extent, type Outline, outlineToml, type Section, type TomlPath } from "./outline.ts";
import { parseToml } from "./parse.ts";
import { spellKeys, spellPair, spellValue } from "./spell.ts";

function sharedLength(a: TomlPath, b: TomlPath): number {
  const differing = a.findIndex((key, index) => key !== b[index]);
  return differing < 0 ? a.length : differing;
}

export function startsWithPath(path: TomlPath, start: TomlPath): boolean {
  return sharedLength(start, path) === start.length;
}

const isIndex = (key: string | number | undefined): key is number => typeof key === "number";
const splice = (text: string, start: number, end: number, put = ""): string =>
  text.slice(0, start) + put + text.slice(end);
const lineStart = (text: string, at: number): number => (at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1);
const lineEnd = (text: string, at: number): number => text.indexOf("\n", at) + 1;
const indentAt = (text: string, at: number): string => /^[ \t]*/.exec(text.slice(lineStart(text, at), at))?.[0] ?? "";
const endOf = (section: Section): number => (section.entries.at(-1) ?? section).end;

/** The value inside the tables and lists that `path` leads through. */
function nest([key, ...below]: TomlPath, value: unknown): unknown {
  if (key === undefined) return value;
  return isIndex(key) ? [nest(below, value)] : { [key]: nest(below, value) };
}

/** Writes `a.b = value`. A dotted key cannot lead through a list, so from there on the value is nested. */
function spellNested(path: TomlPath, value: unknown): string {
  const keys = path.some(isIndex) ? path.slice(0, path.findIndex(isIndex)) : path;
  return spellPair(keys, nest(path.slice(keys.length), value));
}

/** Replaces a part of an entry. The comments inside that part move to lines of their own, above the statement. */
function replace(text: string, { comments }: Outline, entry: Entry, part: Extent, put: string): string {
  let statement = entry;
  while (statement.parent) statement = statement.parent;
  const indent = indentAt(text, statement.start);
  const inside = comments.filter(({ start }) => start >= part.start && start < part.end);
  const kept = inside.map(({ start, end }) => `${indent}${text.slice(start, end)}\n`).join("");
  const above = lineStart(text, statement.start);
  return splice(splice(text, part.start, part.end, put), above, above, kept);
}

function addMember(text: string, container: Entry, written: string): string {
  const last = container.members?.at(-1);
  const opened = container.valueStart + 1;
  if (!last) return splice(text, opened, opened, text[container.valueStart] === "{" ? ` ${written} ` : written);
  const after = last.comma === undefined ? last.end : last.comma + 1;
  const hasOwnLine = lineStart(text, last.start) > container.valueStart && lineEnd(text, after) < container.end;
  if (!hasOwnLine) return splice(text, last.end, last.end, `, ${written}`);
  const line = `${indentAt(text, last.start)}${written}${last.comma === undefined ? "" : ","}\n`;
  const added = splice(text, lineEnd(text, after), lineEnd(text, after), line);
  return last.comma === undefined ? splice(added, last.end, last.end, ",") : added;
}

function addLineAfter(text: string, neighbour: Extent, line: string): string {
  const at = lineEnd(text, neighbour.end);
  return splice(text, at, at, `${indentAt(text, neighbour.start)}${line}\n`);
}

/** Adds a root key above the first header and the comments that touch it, but below a `#:schema` line. */
function addFirstRootKey(text: string, firstHeader: Section | undefined, line: string): string {
  if (!firstHeader) return `${text}${line}\n`;
  let at = lineStart(text, firstHeader.start);
  while (at > 0 && /^[ \t]*#(?!:schema)/.test(text.slice(lineStart(text, at - 1), at))) at = lineStart(text, at - 1);
  return splice(text, at, at, `${line}\n\n`);
}

/** Adds a header and a line. A header that leads through a `[[list]]` must follow the table that it belongs to. */
function addSection(text: string, { sections }: Outline, table: TomlPath, line: string): string {
  const isMember = isIndex(table.at(-1));
  const keys = spellKeys(table.filter((key) => !isIndex(key)));
  const within = isMember ? table.slice(0, -1) : table.slice(0, table.findLastIndex(isIndex) + 1);
  const holder = within.slice(0, within.findLastIndex(isIndex) + 1);
  const last = holder.length > 0 ? sections.findLast(({ path }) => startsWithPath(path, holder)) : undefined;
  const at = last ? lineEnd(text, endOf(last)) : text.length;
  const gap = at === 0 || text.endsWith("\n\n", at) ? "" : "\n";
  return splice(text, at, at, `${gap}${isMember ? `[[${keys}]]` : `[${keys}]`}\n${line}\n`);
}

/** Adds a key that no inline table or list would hold. */
function addStatement(text: string, outline: Outline, path: TomlPath, value: unknown): string {
  const { sections } = outline;
  const section = sections
    .filter((each) => startsWithPath(path, each.path))
    .reduce((deepest, each) => (each.path.length > deepest.path.length ? each : deepest));
  const below = path.slice(section.path.length);
  const headed = Math.max(...sections.map((each) => sharedLength(each.path, path)));
  const dotted = Math.max(0, ...section.entries.map((each) => sharedLength(each.path, path)));
  // A table that dotted keys have made can be added to only by more of them.
  if (dotted > section.path.length && dotted >= headed) {
    const sibling = section.entries.findLast((each) => sharedLength(each.path, path) === dotted) as Entry;
    return addLineAfter(text, sibling, spellNested(below, value));
  }
  const isDirect = below.length === 1 || (isIndex(section.path.at(-1)) && headed === section.path.length);
  if (isDirect) {
    const neighbour = section.entries.at(-1) ?? (section.path.length > 0 ? section : undefined);
    const line = spellNested(below, value);
    return neighbour ? addLineAfter(text, neighbour, line) : addFirstRootKey(text, sections[1], line);
  }
  const newIndex = path.findIndex((key, place) => isIndex(key) && place >= headed);
  if (newIndex >= 0 && typeof path[newIndex + 1] !== "string") {
    const [list, member] = [path.slice(0, newIndex), nest(path.slice(newIndex + 1), value)];
    if (newIndex > headed) return addStatement(text, outline, list, [member]);
    if (!isTable(member)) throw new Error(`${spellKeys(list)} is a list of tables`);
    const lines = Object.entries(member).map(([key, each]) => spellNested([key], each));
    return addSection(text, outline, path, lines.join("\n"));
  }
  const table = path.slice(0, newIndex < 0 ? -1 : newIndex + 1);
  return addSection(text, outline, table, spellNested(path.slice(table.length), value));
}

function put(text: string, path: TomlPath, value: unknown): string {
  const outline = outlineToml(text);
  const holder = outline.entries.findLast((entry) => startsWithPath(path, entry.path));
  const below = path.slice(holder?.path.length);
  if (holder && (below.length === 0 || !holder.members)) {
    const written = spellValue(nest(below, value), { prefersSingleQuotes: text[holder.valueStart] === "'" });
    return replace(text, outline, holder, { start: holder.valueStart, end: holder.end }, written);
  }
  if (partsAt(outline, path).length > 0) {
    if (!isIndex(path.at(-1))) return put(remove(text, path), path, value);
    if (!isTable(value)) throw new Error(`${spellKeys(path.slice(0, -1))} is a list of tables`);
    // Its header stays, and so its place in the list.
    const emptied = remove(text, path, 1);
    return Object.entries(value).reduce((edited, [key, member]) => put(edited, [...path, key], member), emptied);
  }
  if (!holder) return addStatement(text, outline, path, value);
  return addMember(
    text,
    holder,
    isIndex(below[0]) ? spellValue(nest(below.slice(1), value)) : spellNested(below, value),
  );
}

/** The headers and outermost entries that make up a key, in file order. */
function partsAt({ sections, entries }: Outline, path: TomlPath): (Section | Entry)[] {
  const isPart = (part: Section | Entry | undefined): boolean => !!part && startsWithPath(part.path, path);
  const outermost = entries.filter((entry) => isPart(entry) && !isPart(entry.parent));
  return [...sections.slice(1).filter(isPart), ...outermost].sort((a, b) => a.start - b.start);
}

/** Widens an extent to its line, if nothing else is on that, and otherwise to the space after it. */
function withSpace(text: string, { start, end }: Extent): Extent {
  const [before, after] = [text.slice(lineStart(text, start), start), text.slice(end, lineEnd(text, end))];
  if (/^\s*$/.test(before + after)) return { start: start - before.length, end: end + after.length };
  return { start, end: end + (/^[ \t]*/.exec(after)?.[0].length ?? 0) };
}

function removePart(text: string, outline: Outline, part: Section | Entry): string {
  if ("entries" in part) {
    const { start, end } = withSpace(text, part);
    const leavesTwoGaps = text.endsWith("\n\n", start) && (text[end] ?? "\n") === "\n";
    return splice(text, leavesTwoGaps ? start - 1 : start, end);
  }
  const siblings = part.parent?.members ?? [];
  const comma = part.comma === undefined ? siblings.at(-2)?.comma : undefined;
  if (comma !== undefined && !text.slice(comma, part.start).includes("\n")) {
    return replace(text, outline, part, { start: comma, end: part.end }, "");
  }
  // TOML 1.0 allows no comma after an inline table's last key, but neither does it allow a line break before it.
  const end = part.comma === undefined ? part.end : part.comma + 1;
  return replace(text, outline, part, withSpace(text, { start: part.start, end }), "");
}

/** Removes a key's parts from last to first, since a list's member that is removed gives its place to the next. */
function remove(text: string, path: TomlPath, spared = 0): string {
  let edited = text;
  for (let count = partsAt(outlineToml(text), path).length; count > spared; count--) {
    const outline = outlineToml(edited);
    edited = removePart(edited, outline, partsAt(outline, path)[count - 1] as Section | Entry);
  }
  return edited;
}

function checkPath(values: unknown, path: TomlPath): void {
  let inner = values;
  for (const [place, key] of path.entries()) {
    const name = spellKeys(path.slice(0, place));
    if (Array.isArray(inner) !== isIndex(key) && (Array.isArray(inner) || isTable(inner))) {
      throw new Error(isIndex(key) ? `${name} is not a list` : `${name} is a list; name a member, as in ${name}[0]`);
    }
    const length = Array.isArray(inner) ? inner.length : 0;
    if (isIndex(key) && key > length) throw new Error(`the next place in ${name} is ${length}, not ${key}`);
    inner = typeof inner === "object" && inner && Object.hasOwn(inner, key) ? inner[key as never] : undefined;
  }
}

/** Applies a change to the text with its last line ended, and checks that the result is sound TOML. */
function edit(text: string, change: (ended: string) => string): string {
  const isEnded = text === "" || text.endsWith("\n");
  const edited = change(isEnded ? text : `${text}\n`);
  parseToml(edited);
  return isEnded ? edited : edited.replace(/\n$/, "");
}

/** Sets a key. A new one goes beside its relatives, written as they are. Throws a TomlError if the text is not sound. */
export function setTomlKey(text: string, path: TomlPath, value: unknown): string {
  checkPath(parseToml(text), path);
  return edit(text, (ended) => put(ended, path, value));
}

/** Removes a key, a whole table or a member of a list. A header above the key stays, since an empty table is a value. */
export function unsetTomlKey(text: string, path: TomlPath): string {
  parseToml(text);
  return edit(text, (ended) => remove(ended, path));
}
