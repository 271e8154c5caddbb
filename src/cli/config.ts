import { configCandidates, findConfigFile } from "../../config/load.ts";
import { describeProblem, summarizeProblems } from "../../config/problem.ts";
import { loadConfig } from "../engine/load-config.ts";
import { printable } from "../format/text.ts";
import { isDirectory } from "../system/files.ts";
import { warn, write } from "../system/output.ts";
import { dirname } from "../system/paths.ts";
import type { Request } from "../system/request.ts";
import { type Command, type Flag, requireChoice } from "./command.ts";
import { CONFIG_FLAG, REQUEST_FLAGS, requestFromFlags } from "./request-flags.ts";

const ACTIONS = {
  check: async (request) => {
    const config = loadConfig(request);
    const problems =
      require<typeof import("../engine/check-config.ts")>("../engine/check-config.ts").checkConfig(config);
    const name = config.source.path ?? "the default preset";
    const verdict = `${problems.length || "No"} problem${problems.length === 1 ? "" : "s"} in ${printable(name)}`;
    write(`${[...problems.map(describeProblem), verdict].join("\n")}\n`);
    return problems.length > 0 ? 1 : 0;
  },
  print: async (request) => {
    const config = loadConfig(request);
    write(require<typeof import("./config/effective.ts")>("./config/effective.ts").effectiveToml(config));
    const problem = summarizeProblems(config.problems);
    if (problem) warn(problem);
    return config.source.unreadable ? 1 : 0;
  },
  path: async ({ env, configFile }) => {
    const found = findConfigFile(env, configFile);
    const path = found ?? configCandidates(env)[0];
    if (!path) throw new Error("there is no place for a config: set HOME or PROMPT_CONFIG");
    write(`${path}\n`);
    const advice = isDirectory(dirname(path)) ? "" : "; make its folder with `mkdir -p`, or run `prompt configure`";
    if (!found) warn(`that file does not exist yet, so the default preset is in use${advice}`);
    return 0;
  },
  schema: async () => {
    write(require<typeof import("./config/schema.ts")>("./config/schema.ts").schemaText());
    return 0;
  },
} satisfies Record<string, (request: Request) => Promise<number>>;
const NAMES = Object.keys(ACTIONS) as (keyof typeof ACTIONS)[];

export const configCommand: Command = {
  summary: "Check your config, or print it, its path or its JSON Schema",
  operands: { usage: NAMES.join("|"), min: 1, max: 1, choices: () => NAMES },
  flags: {
    config: CONFIG_FLAG,
    path: REQUEST_FLAGS.path as Flag,
    "terminal-width": REQUEST_FLAGS["terminal-width"] as Flag,
  },
  examples: [
    ["prompt config check", "List every problem with its file and line; exit 1 if there is any"],
    ["prompt config check --config other.toml", "The same for another file"],
    ["prompt config print", "The config as it applies here, with every default"],
    ['$EDITOR "$(prompt config path)"', "Edit it"],
    ["prompt config schema > schema.json", "Give your editor completion"],
  ],
  run: ({ flags, operands: [action = ""] }) => ACTIONS[requireChoice("action", action, NAMES)](requestFromFlags(flags)),
};
