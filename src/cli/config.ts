import { configCandidates, findConfigFile } from "../../config/load.ts";
import { summarizeProblems } from "../../config/problem.ts";
import { loadConfig } from "../engine/load-config.ts";
import type { Request } from "../request/request.ts";
import { isDirectory } from "../system/files/files.ts";
import { dirname } from "../system/files/paths.ts";
import { warn, write } from "../system/stdio/output.ts";
import { didYouMean } from "../system/suggest.ts";
import { type Command, type Flag, requireChoice, UsageError } from "./command.ts";
import { reportOnConfig } from "./config/check.ts";
import { openInEditor } from "./config/editor.ts";
import { effectiveToml } from "./config/effective.ts";
import { formsAt, keysStartingWith } from "./config/keys.ts";
import { schemaText } from "./config/schema.ts";
import { getSetting, setSetting, unsetSetting } from "./config/settings.ts";
import { CONFIG_FLAG, REQUEST_FLAGS, requestFromFlags } from "./request-flags.ts";

interface Action {
  /** The names of the action's operands. One in brackets may be left out. */
  operands?: readonly string[];
  run: (request: Request, ...operands: string[]) => number;
}

function printConfig(request: Request): number {
  const config = loadConfig(request);
  write(effectiveToml(config));
  const problem = summarizeProblems(config.problems);
  if (problem) warn(problem);
  return config.source.unreadable ? 1 : 0;
}

function printPath({ env, configFile }: Request): number {
  const found = findConfigFile(env, configFile);
  const path = found ?? configCandidates(env)[0];
  if (!path) throw new Error("there is no place for a config: set HOME or PROMPT_CONFIG");
  write(`${path}\n`);
  const advice = isDirectory(dirname(path)) ? "" : ", and its folder too (`mkdir -p`)";
  if (!found)
    warn(`that file does not exist yet, so the default preset is in use; "prompt config edit" makes it${advice}`);
  return 0;
}

function printed(text: string): number {
  write(text);
  return 0;
}

const ACTIONS = {
  set: { operands: ["KEY", "VALUE"], run: setSetting },
  get: { operands: ["KEY"], run: getSetting },
  unset: { operands: ["KEY"], run: unsetSetting },
  edit: {
    run: (request) => {
      openInEditor(request);
      return reportOnConfig(request);
    },
  },
  check: { run: reportOnConfig },
  keys: {
    operands: ["[START]"],
    run: (request, start = "") =>
      printed(
        keysStartingWith(start, loadConfig(request))
          .map((key) => `${key}\n`)
          .join(""),
      ),
  },
  print: { run: printConfig },
  path: { run: printPath },
  schema: { run: () => printed(schemaText()) },
} satisfies Record<string, Action>;
const NAMES = Object.keys(ACTIONS) as (keyof typeof ACTIONS)[];
/** Other programs' names for our actions. */
const SYNONYMS: Readonly<Record<string, string>> = {
  list: "print",
  show: "print",
  validate: "check",
  open: "edit",
  remove: "unset",
  delete: "unset",
  reset: "unset",
};

/** Adds the action that Starship's forms leave out: no words at all mean `edit`, and `KEY VALUE` means `set`. */
function withAction(words: readonly string[]): readonly string[] {
  const [first] = words;
  if (first === undefined) return ["edit"];
  if (Object.hasOwn(ACTIONS, first)) return words;
  if (Object.hasOwn(SYNONYMS, first))
    throw new UsageError(`unknown action "${first}"; did you mean "${SYNONYMS[first]}"?`);
  const isKey = /[.=]/.test(first) || formsAt([first]).length > 0;
  if (!isKey && (words.length !== 2 || didYouMean(first, NAMES))) return words;
  return [words.length > 1 || first.includes("=") ? "set" : "get", ...words];
}

export const configCommand: Command = {
  summary: "Change, edit or check your config, or print it, its path or its JSON Schema",
  operands: { usage: "[ACTION] [KEY] [VALUE]", min: 0, max: Number.POSITIVE_INFINITY, choices: () => NAMES },
  flags: {
    config: CONFIG_FLAG,
    path: REQUEST_FLAGS.path as Flag,
    "terminal-width": REQUEST_FLAGS["terminal-width"] as Flag,
  },
  examples: [
    ["prompt config set directory.style 'bold red'", "Change one setting, and keep the rest of the file as it is"],
    ["prompt config get directory.style", "The value that applies here"],
    ["prompt config unset directory.style", "Take a setting out of your file"],
    ["prompt config edit", "Open the file in your editor, and check it afterwards"],
    ["prompt config check", "List every problem, and every setting that has no effect; exit 1 if there is a problem"],
    ["prompt config check --config other.toml", "The same for another file"],
    ["prompt config keys directory.", "The keys of a table"],
    ["prompt config print", "The config as it applies here, with every default"],
    ["prompt config path", "Where the file is"],
    ["prompt config schema > schema.json", "Give your editor completion"],
  ],
  run: ({ flags, operands }) => {
    const [name = "", ...words] = withAction(operands);
    const { operands: wanted = [], run }: Action = ACTIONS[requireChoice("action", name, NAMES)];
    const pair = name === "set" && words.length === 1 ? /^([^=]+)=(.*)$/s.exec(words[0] ?? "") : null;
    const given = pair?.slice(1) ?? words;
    const missing = wanted.slice(given.length).filter((operand) => !operand.startsWith("["));
    if (missing.length > 0) throw new UsageError(`missing ${missing.join(" ")}`);
    if (given.length > wanted.length) {
      const advice = name === "set" ? "; write KEY VALUE, with quotes around a value that has spaces" : "";
      throw new UsageError(`unexpected argument "${given[wanted.length]}"${advice}`);
    }
    return run(requestFromFlags(flags), ...given);
  },
};
