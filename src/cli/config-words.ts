import { loadConfig } from "../engine/load-config.ts";
import { expandHome } from "../system/files/paths.ts";
import { write } from "../system/stdio/output.ts";
import { type Command, parseArguments, UsageError } from "./command.ts";
import { keysStartingWith, parseKey } from "./config/keys.ts";
import { valuesOf } from "./config/values.ts";
import { configCommand } from "./config.ts";
import { requestFromFlags } from "./request-flags.ts";

const TAKES_A_KEY = ["set", "get", "unset", "keys"];

function offersAfter(words: readonly string[], typed: string): readonly string[] {
  const { flags, operands } = parseArguments(configCommand, words);
  const [action, key, ...more] = operands;
  if (action === undefined) return configCommand.operands?.choices?.() ?? [];
  // A shell has not yet expanded the `~` in a word that it completes.
  const request = requestFromFlags({ ...flags, config: flags.config && expandHome(flags.config, process.env.HOME) });
  if (key === undefined) return TAKES_A_KEY.includes(action) ? keysStartingWith(typed, loadConfig(request)) : [];
  return action === "set" && more.length === 0 ? valuesOf(parseKey(key), loadConfig(request), request) : [];
}

export const configWords: Command = {
  summary: 'List what could finish the last of the words that follow "prompt config"',
  internal: true,
  operands: { usage: "WORD...", min: 1, max: Number.POSITIVE_INFINITY },
  flags: {},
  examples: [],
  run: ({ operands }) => {
    const typed = operands.at(-1) ?? "";
    try {
      // bash would expand a word that holds any other character, and a repository chooses the names of its branches.
      const isOffered = (word: string): boolean => word.startsWith(typed) && /^[\w./-]+$/.test(word);
      for (const word of offersAfter(operands.slice(0, -1), typed).filter(isOffered)) write(`${word}\n`);
    } catch (error) {
      // A line that is still being typed may well be wrong.
      if (!(error instanceof UsageError)) throw error;
    }
    return 0;
  },
};
