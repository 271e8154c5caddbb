import type { Request } from "../src/request/request.ts";
import { isTable, pick } from "../src/system/documents/tables.ts";
import { detectVariables, homeFolder } from "../src/system/environment.ts";
import { realPath } from "../src/system/files/files.ts";
import { matchesPath } from "../src/system/files/paths.ts";
import { hostName, userName } from "../src/system/identity.ts";
import { isOverSsh } from "../src/system/ssh.ts";
import { didYouMean } from "../src/system/suggest.ts";
import type { Document } from "./document.ts";
import type { Layer } from "./layers.ts";
import {
  either,
  FLAG,
  integerOf,
  type OptionsOf,
  optional,
  type Report,
  readShape,
  type Shape,
  TEXT_LIST,
  tableOf,
} from "./options.ts";
import { ROOT_OPTIONS } from "./root-options.ts";

const MAX_TABLES = 256;

export const CONDITIONS = {
  host: optional(TEXT_LIST, "Globs, one of which matches the host's name, whole or up to its first dot"),
  user: optional(TEXT_LIST, "Globs, one of which matches the user's name"),
  ssh: optional(FLAG, "Whether the shell is reached over SSH"),
  path: optional(TEXT_LIST, "Globs, one of which matches the current folder or one above it"),
  env: optional(
    either(tableOf(TEXT_LIST), TEXT_LIST),
    "Variables, one of which is set (`!NAME`: is not set); or a table of variables and globs, all of which match",
  ),
  min_width: optional(integerOf("columns"), "The terminal has at least this many columns"),
  max_width: optional(integerOf("columns"), "The terminal has at most this many columns"),
};
type Conditions = OptionsOf<typeof CONDITIONS>;

function matchesAny(globs: readonly string[], text: string | undefined): boolean {
  // These are not paths, so `*` must match a slash too.
  const flat = (part: string): string => part.replaceAll("/", "\u2215");
  return text !== undefined && globs.some((glob) => new Bun.Glob(flat(glob)).match(flat(text)));
}

function matchesHost(globs: readonly string[]): boolean {
  const name = hostName().toLowerCase();
  const lowered = globs.map((glob) => glob.toLowerCase());
  return matchesAny(lowered, name) || matchesAny(lowered, name.split(".")[0]);
}

function matchesEnvironment(wanted: NonNullable<Conditions["env"]>, { env }: Request): boolean {
  if (Array.isArray(wanted)) return ["found", "unasked"].includes(detectVariables(env, wanted));
  return Object.entries(wanted).every(([name, globs]) =>
    matchesAny(globs, Object.hasOwn(env, name) ? env[name] : undefined),
  );
}

function matchesFolder(globs: readonly string[], { directory, env }: Request): boolean {
  const home = homeFolder(env);
  return matchesPath(directory, globs, home) || matchesPath(realPath(directory) ?? directory, globs, home);
}

function hold({ host, user, ssh, path, env, min_width, max_width }: Conditions, request: Request): boolean {
  return (
    request.width >= (min_width ?? 0) &&
    request.width <= (max_width ?? request.width) &&
    (ssh === undefined || ssh === isOverSsh(request)) &&
    (!env || matchesEnvironment(env, request)) &&
    (!user || matchesAny(user, userName(request.env))) &&
    (!host || matchesHost(host)) &&
    (!path || matchesFolder(path, request))
  );
}

/** What a key of a `[[when]]` was meant as, rightly spelled or not. */
function meaningOf(key: string, value: unknown): "condition" | "setting" | "misspelt setting" {
  if (Object.hasOwn(CONDITIONS, key) || /^(envs?|environ(ment)?)$/i.test(key)) return "condition";
  if (isTable(value)) return "setting";
  const root: Shape = ROOT_OPTIONS;
  // `git = true` cannot set the table `[git]`.
  if (Object.hasOwn(root, key)) return root[key]?.type.schema().type === "object" ? "condition" : "setting";
  // `shell = "fish"` is no slip for `shell_variables`.
  const others = Object.keys(root).filter((name) => !name.startsWith(`${key}_`));
  return didYouMean(key, others) ? "misspelt setting" : "condition";
}

/** The layers of a document's `[[when]]` tables. One with a mistaken key is off, or it would apply too widely. */
export function whenLayers(document: Document, report: Report): Layer[] {
  const written = document.values?.when;
  const tables: unknown[] = Array.isArray(written) ? written : [written];
  const names = Object.keys(CONDITIONS);
  if (tables.length > MAX_TABLES) report(`only the first ${MAX_TABLES} are read`, ["when", MAX_TABLES]);
  return tables.slice(0, MAX_TABLES).flatMap((table, index): Layer[] => {
    const prefix = Array.isArray(written) ? ["when", index] : ["when"];
    if (!isTable(table)) {
      report("expected a [[when]] table", prefix);
      return [];
    }
    // A misspelt setting is reported when the layer's values are read.
    let sound = Object.entries(table).every(([key, value]) => meaningOf(key, value) !== "misspelt setting");
    const reject: Report = (objection, below = [], kind) => {
      sound = false;
      const needsList = kind === "unknown-key" && !didYouMean(String(below[0]), names);
      report(
        needsList ? `${objection}; the conditions are ${names.join(", ")}` : objection,
        [...prefix, ...below],
        kind,
      );
    };
    const stated = pick(table, (key, value) => meaningOf(key, value) === "condition");
    const conditions = readShape(CONDITIONS, stated, reject);
    if (Object.keys(stated).length === 0) reject(`it needs a condition: ${names.join(", ")}`);
    const values = pick(table, (key) => !Object.hasOwn(stated, key));
    return [{ document, prefix, values, applies: (request) => sound && hold(conditions, request) }];
  });
}
