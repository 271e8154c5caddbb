// Random settings, made from the config's schema, so that a new option or segment joins by itself.
import fc from "fast-check";
import { findSegment, segmentNames } from "../../segments/index.ts";
import { formsAt } from "../../src/cli/config/keys.ts";

export type Path = string[];
export type Setting = [path: Path, value: unknown];

/** These can reach the network, so no config names them. All are off by default. */
const NETWORK = ["public_ip", "pull_request", "remote_sync"];
/** Their text is run as a command, so it is never random. */
const RUNS_ITS_TEXT = /^(commands?|when|shell|use_stdin|compiler|function|windows_starship|\w+_binary)$/;
/** `extends` and `when` are made in configs.ts. The idle timeout ends the resident on purpose. */
const NEVER_SET = [...NETWORK, "extends", "when", "$schema", "resident_idle_timeout"];
/** With these, two drawings of one config may differ. */
export const UNSTEADY_SEGMENTS = ["battery", "disk_usage", "ip", "load", "memory_usage"];
const UNSTEADY_KEYS = /^(\w+_budget|(\w+_)?timeout|profiler|live)$/;

export const SEGMENTS = segmentNames().filter((name) => !NETWORK.includes(name));
/** They have something to show in the scene, or shape the prompt, so they are chosen more often. */
export const BUSY_SEGMENTS = `directory character git_branch git_status vcs status cmd_duration jobs time kubernetes aws
  virtualenv fill line_break username hostname os`.split(/\s+/);
const GROUPS = ["all", "extras", "left_extras", "custom", "env_var"];

export const oddName = fc.oneof(
  fc.constantFrom("build (ci)", "a.b", "$all", "x}", "[x]", "back\\slash", "it's", "日本", "build_status", "my_branch"),
  fc.constantFrom("constructor", "__proto__", "directory", "100%", "two\nlines", " ", "-h", '"'),
  fc.string({ minLength: 1, maxLength: 6 }),
);

const segmentName = fc.oneof(
  { arbitrary: fc.constantFrom(...BUSY_SEGMENTS), weight: 3 },
  fc.constantFrom(...SEGMENTS),
  fc.constantFrom(...GROUPS),
);
const style = fc.constantFrom("", "none", "red", "bold 208", "bg:blue fg:#ffffff", "inverted", "fg:prev_bg bg:238");
const word = fc.constantFrom(
  "",
  " ",
  "x",
  "-",
  "%",
  "日本語",
  "🙂",
  "\ue0b0",
  "a rather long piece of text",
  "~",
  "*",
  "/",
);

function formatOf(variable: fc.Arbitrary<string>) {
  const named = variable.chain((name) => fc.constantFrom(`$${name} `, `\${${name}}`));
  const piece = fc.oneof(
    { arbitrary: named, weight: 5 },
    word,
    fc.tuple(named, style).map(([text, look]) => `[${text}](${look})`),
    named.map((text) => `(<${text}>)`),
  );
  return fc.array(piece, { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(""));
}

const line = formatOf(segmentName);
export const twoLines = fc.tuple(line, line, line).map(([a, b, c]) => `${a}$fill${b}$line_break${c}$character`);

/** The schema calls formats, styles and names all strings, so the key tells which is likely to be valid. */
function textAt(path: (string | number)[]) {
  const keys = path.filter((key) => typeof key === "string");
  const [table, key] = [keys[0], keys.at(-1)];
  const segment = findSegment(table);
  if (keys.some((each) => each.includes("style"))) return style;
  if (/^(shell_variables|except|attached|joined|keep_spaces)$/.test(key)) return segmentName;
  if (key === "time_format") return fc.constantFrom("%R", "%r", "%T", "%I:%M %p");
  if (!/format$|^text$/.test(key) && table !== "profiles") return word;
  if (table === "look") return formatOf(fc.constant("content"));
  return segment ? formatOf(fc.constantFrom("symbol", ...Object.keys(segment.variables))) : fc.oneof(line, twoLines);
}

const WRONG_VALUE = fc.oneof(
  fc.constantFrom("$directory", "[", "${", "(", "\\", "$", "[x](", "\0", "\x1f", "\x1b[2J", "a\nb", "x".repeat(3000)),
  fc.constantFrom(true, -1, 0.5, 2 ** 31, -(2 ** 53) + 1, [], {}, [[]], [{}], { a: { b: 1 } }),
  oddName,
);

export interface Limits {
  /** Allows wrong values, and settings under which the drawing depends on the moment. */
  wild?: boolean;
}

function keysAt(path: (string | number)[], { wild }: Limits) {
  const declared = formsAt(path).flatMap(({ properties }) => Object.keys(properties ?? {}));
  return declared.filter((key) => {
    const isTable = path.length === 0;
    if (isTable ? NEVER_SET.includes(key) : RUNS_ITS_TEXT.test(key)) return false;
    return wild || !(UNSTEADY_KEYS.test(key) || (isTable && UNSTEADY_SEGMENTS.includes(key)));
  });
}

function valueAt(path: (string | number)[], limits: Limits): fc.Arbitrary<unknown> {
  const valid = fc.constantFrom(...formsAt(path)).chain((form): fc.Arbitrary<unknown> => {
    if (form.enum) return fc.constantFrom(...form.enum);
    if (form.type === "boolean") return fc.boolean();
    if (form.type === "integer" || form.type === "number") return fc.constantFrom(0, 1, 2, 3, 8, 40, 100, 5000);
    if (form.type === "array") return fc.array(valueAt([...path, 0], limits), { maxLength: 3 });
    if (form.type !== "object") return textAt(path);
    const key = form.properties ? fc.constantFrom(...keysAt(path, limits)) : fc.constantFrom(...BUSY_SEGMENTS);
    const entry = key.chain((name) => valueAt([...path, name], limits).map((value) => [name, value]));
    return fc.array(entry, { maxLength: 3 }).map(Object.fromEntries);
  });
  return limits.wild ? fc.oneof({ arbitrary: valid, weight: 3 }, WRONG_VALUE) : valid;
}

/** One of these keys of a table, with a value. */
export function settingOf(table: Path, keys: string[], limits: Limits = {}) {
  return fc
    .constantFrom(...keys)
    .chain((key) => valueAt([...table, key], limits).map((value): Setting => [[...table, key], value]));
}

/** Any key of one of these segments. */
export function segmentSetting(names: string[], limits: Limits = {}) {
  return fc.constantFrom(...names).chain((name) => {
    const table = findSegment(name).family ? [name, "mine"] : [name];
    return settingOf(table, keysAt(table, limits), limits);
  });
}

export function rootSetting(limits: Limits = {}) {
  const keys = keysAt([], limits).filter((key) => !findSegment(key));
  return settingOf([], keys, limits);
}

export function anySetting(limits: Limits = {}) {
  const allowed = keysAt([], limits).filter((key) => findSegment(key));
  const turned = (names: string[]) =>
    fc.tuple(fc.constantFrom(...names), fc.nat(3)).map(([name, roll]): Setting => [[name, "disabled"], roll === 0]);
  return fc.oneof(
    { arbitrary: rootSetting(limits), weight: 3 },
    { arbitrary: segmentSetting(BUSY_SEGMENTS, limits), weight: 3 },
    segmentSetting(allowed, limits),
    { arbitrary: turned(BUSY_SEGMENTS), weight: 2 },
    turned(allowed),
  );
}
