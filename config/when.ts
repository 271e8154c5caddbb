import type { Request } from "../src/request/request.ts";
import { isTable, pick } from "../src/system/documents/tables.ts";
import { detectVariables, homeFolder } from "../src/system/environment.ts";
import { realPath } from "../src/system/files/files.ts";
import { matchesPath } from "../src/system/files/paths.ts";
import { matchesAny } from "../src/system/glob.ts";
import { hostName, userName } from "../src/system/identity.ts";
import { isOverSsh } from "../src/system/ssh.ts";
import { didYouMean } from "../src/system/suggest.ts";
import type { SegmentCatalog } from "./config.ts";
import type { Document } from "./document.ts";
import type { BranchReader, Layer } from "./layers.ts";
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
  branch: optional(TEXT_LIST, "Globs, one of which matches the current branch of git or Mercurial"),
  env: optional(
    either(tableOf(TEXT_LIST), TEXT_LIST),
    "Variables, one of which is set (`!NAME`: is not set); or a table of variables and globs, all of which match",
  ),
  min_width: optional(integerOf("columns"), "The terminal has at least this many columns"),
  max_width: optional(integerOf("columns"), "The terminal has at most this many columns"),
};
type Conditions = OptionsOf<typeof CONDITIONS>;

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

/** The first condition that does not hold. The cheapest are tested first. */
function firstUnmet(conditions: Conditions, request: Request, branchOf?: BranchReader): keyof Conditions | undefined {
  const { host, user, ssh, path, branch, env, min_width, max_width } = conditions;
  if (request.width < (min_width ?? 0)) return "min_width";
  if (request.width > (max_width ?? request.width)) return "max_width";
  if (ssh !== undefined && ssh !== isOverSsh(request)) return "ssh";
  if (env && !matchesEnvironment(env, request)) return "env";
  if (user && !matchesAny(user, userName(request.env))) return "user";
  if (host && !matchesHost(host)) return "host";
  if (path && !matchesFolder(path, request)) return "path";
  if (branch && !matchesAny(branch, branchOf?.())) return "branch";
  return undefined;
}

/** What a key of a `[[when]]` was meant as, rightly spelled or not. */
function meaningOf(key: string, value: unknown, catalog: SegmentCatalog): "condition" | "setting" | "misspelt setting" {
  if (Object.hasOwn(CONDITIONS, key) || /^(envs?|environ(ment)?)$/i.test(key)) return "condition";
  const root: Shape = ROOT_OPTIONS;
  if (isTable(value)) return Object.hasOwn(root, key) || catalog.has(key) ? "setting" : "misspelt setting";
  // `git = true` cannot set the table `[git]`.
  if (Object.hasOwn(root, key)) return root[key]?.type.schema().type === "object" ? "condition" : "setting";
  // `shell = "fish"` is no slip for `shell_variables`.
  const others = Object.keys(root).filter((name) => !name.startsWith(`${key}_`));
  return didYouMean(key, others) ? "misspelt setting" : "condition";
}

/** What to write in place of a key that is no condition, unless it is just a slip for one. */
function adviceOnKey(key: string): string | undefined {
  const names = Object.keys(CONDITIONS);
  if (!/^(extends|preset|theme)$/.test(key)) {
    return didYouMean(key, names) ? undefined : `the conditions are ${names.join(", ")}`;
  }
  return (
    "a [[when]] changes keys, and cannot choose a preset. Set the keys that differ, such as `format`, in it; " +
    "or run `export PROMPT_PRESET=NAME` in the shells that are to have another look"
  );
}

/** The layers of a document's `[[when]]` tables. One with a mistaken key is off, or it would apply too widely. */
export function whenLayers(document: Document, catalog: SegmentCatalog, report: Report): Layer[] {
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
    let sound = Object.entries(table).every(([key, value]) => meaningOf(key, value, catalog) !== "misspelt setting");
    const reject: Report = (objection, below = [], kind) => {
      sound = false;
      const advice = kind === "unknown-key" && adviceOnKey(String(below[0]));
      report(advice ? `unknown key; ${advice}` : objection, [...prefix, ...below], kind);
    };
    const stated = pick(table, (key, value) => meaningOf(key, value, catalog) === "condition");
    const conditions = readShape(CONDITIONS, stated, reject);
    if (Object.keys(stated).length === 0) reject(`it needs a condition: ${names.join(", ")}`);
    const values = pick(table, (key) => !Object.hasOwn(stated, key));
    const unmet: Layer["unmet"] = (request, branchOf) => (sound ? firstUnmet(conditions, request, branchOf) : "");
    return [
      { document, prefix, values, unmet, applies: (request, branchOf) => unmet(request, branchOf) === undefined },
    ];
  });
}
